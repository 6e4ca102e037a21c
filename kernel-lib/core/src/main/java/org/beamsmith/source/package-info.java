/** Things that radiate: arrays, line sources, apertures, element patterns and coupled dipoles. */
@NullMarked
package org.beamsmith.source;

import org.jspecify.annotations.NullMarked;
