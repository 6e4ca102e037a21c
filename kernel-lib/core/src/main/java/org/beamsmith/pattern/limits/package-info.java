/** A mask's limits as sets of directions, and the check of a field against them. Internal. */
@NullMarked
package org.beamsmith.pattern.limits;

import org.jspecify.annotations.NullMarked;
