/** Bytes to lines and numbers, and what kind of file they make. Internal. */
@NullMarked
package org.beamsmith.io.text;

import org.jspecify.annotations.NullMarked;
