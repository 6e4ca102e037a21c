/** Roots, peaks and dips of a function. Internal. */
@NullMarked
package org.beamsmith.numeric.extrema;

import org.jspecify.annotations.NullMarked;
