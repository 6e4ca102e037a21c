/** The searches, for problems that are not convex. Internal. */
@NullMarked
package org.beamsmith.synthesis.mask.search;

import org.jspecify.annotations.NullMarked;
