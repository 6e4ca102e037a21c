package org.beamsmith.view;

import org.knowm.xchart.XYChart;

/** Something that draws as a chart. A notebook cell that ends in one shows it. */
public interface Figure {
  /** A new XChart chart, which may be restyled freely. */
  XYChart chart();
}
