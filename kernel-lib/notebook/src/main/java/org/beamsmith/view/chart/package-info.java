/** The parts of a chart. Internal. */
@NullMarked
package org.beamsmith.view.chart;

import org.jspecify.annotations.NullMarked;
