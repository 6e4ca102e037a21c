/** Users' files in and out. */
@NullMarked
package org.beamsmith.io;

import org.jspecify.annotations.NullMarked;
