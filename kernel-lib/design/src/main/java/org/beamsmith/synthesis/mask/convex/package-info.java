/** The designs that are cone programs, or sequences of them. Internal. */
@NullMarked
package org.beamsmith.synthesis.mask.convex;

import org.jspecify.annotations.NullMarked;
