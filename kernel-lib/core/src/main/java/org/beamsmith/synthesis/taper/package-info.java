/** Amplitude tapers and aperture distributions for low sidelobes. */
@NullMarked
package org.beamsmith.synthesis.taper;

import org.jspecify.annotations.NullMarked;
