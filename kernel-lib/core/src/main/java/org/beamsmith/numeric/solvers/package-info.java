/** Linear algebra and optimisers. Internal. */
@NullMarked
package org.beamsmith.numeric.solvers;

import org.jspecify.annotations.NullMarked;
