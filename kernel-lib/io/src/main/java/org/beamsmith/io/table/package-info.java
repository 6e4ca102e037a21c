/** Tables with headed columns, as spreadsheets and scripts save them. Internal. */
@NullMarked
package org.beamsmith.io.table;

import org.jspecify.annotations.NullMarked;
