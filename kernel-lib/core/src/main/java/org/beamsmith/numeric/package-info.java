/**
 * Mathematics that knows nothing of antennas. All but {@link org.beamsmith.numeric.Vectors} is
 * internal: public only so that the other packages can reach it, and free to change between
 * releases.
 */
@NullMarked
package org.beamsmith.numeric;

import org.jspecify.annotations.NullMarked;
