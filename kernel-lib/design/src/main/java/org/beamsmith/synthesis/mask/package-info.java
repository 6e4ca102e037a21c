/**
 * Design to a mask: state the specification and get the best array, then see if it survives the
 * hardware.
 */
@NullMarked
package org.beamsmith.synthesis.mask;

import org.jspecify.annotations.NullMarked;
