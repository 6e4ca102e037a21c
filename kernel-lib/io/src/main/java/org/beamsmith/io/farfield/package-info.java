/** The pattern formats of solvers, ranges and planning tools. Internal. */
@NullMarked
package org.beamsmith.io.farfield;

import org.jspecify.annotations.NullMarked;
