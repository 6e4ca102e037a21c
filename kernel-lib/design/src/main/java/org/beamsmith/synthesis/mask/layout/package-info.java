/**
 * The search for positions on a line or in a plane that give equal amplitudes low sidelobes.
 * Internal.
 */
@NullMarked
package org.beamsmith.synthesis.mask.layout;

import org.jspecify.annotations.NullMarked;
