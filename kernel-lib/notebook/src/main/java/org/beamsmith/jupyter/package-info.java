/** The notebook kernel: imports, rich display, help at the cursor and short errors. Internal. */
@NullMarked
package org.beamsmith.jupyter;

import org.jspecify.annotations.NullMarked;
