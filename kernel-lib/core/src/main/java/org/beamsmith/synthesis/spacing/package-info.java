/** Methods that stand for a line source by unequally spaced elements. */
@NullMarked
package org.beamsmith.synthesis.spacing;

import org.jspecify.annotations.NullMarked;
