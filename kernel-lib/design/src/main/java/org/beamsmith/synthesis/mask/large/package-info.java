/**
 * Pencil beams for lines and planes of thousands of elements, by an interior-point method that
 * never forms a row of its constraints. Internal.
 */
@NullMarked
package org.beamsmith.synthesis.mask.large;

import org.jspecify.annotations.NullMarked;
