/**
 * A design problem: the array as a linear map, its limits, its unknowns, and how a candidate is
 * judged. Internal.
 */
@NullMarked
package org.beamsmith.synthesis.mask.problem;

import org.jspecify.annotations.NullMarked;
