/** Antenna pattern synthesis. */
@NullMarked
package org.beamsmith;

import org.jspecify.annotations.NullMarked;
