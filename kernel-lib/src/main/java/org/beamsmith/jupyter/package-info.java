/** The JJava extension: imports, rich display and progress bars. */
@NullMarked
package org.beamsmith.jupyter;

import org.jspecify.annotations.NullMarked;
