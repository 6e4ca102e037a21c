/** Tablesaw tables, XChart charts, and comparisons of printed numbers with computed ones. */
@NullMarked
package org.beamsmith.view;

import org.jspecify.annotations.NullMarked;
