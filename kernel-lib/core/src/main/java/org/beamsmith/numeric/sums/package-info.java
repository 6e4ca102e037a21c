/** Sums of complex exponentials, by whichever path is fastest. Internal. */
@NullMarked
package org.beamsmith.numeric.sums;

import org.jspecify.annotations.NullMarked;
