/** Touchstone files, and their ports joined with embedded patterns. Internal. */
@NullMarked
package org.beamsmith.io.network;

import org.jspecify.annotations.NullMarked;
