/** An array as a linear map from its weights to its field. Internal. */
@NullMarked
package org.beamsmith.source.model;

import org.jspecify.annotations.NullMarked;
