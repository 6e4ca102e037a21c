/** Tables as HTML and as text. Internal. */
@NullMarked
package org.beamsmith.view.table;

import org.jspecify.annotations.NullMarked;
