package org.beamsmith.view;

import org.knowm.xchart.XYChart;

/** Something that draws as a chart. A notebook cell that ends in one shows it. */
public interface Figure {
  /** A new XChart chart, which may be restyled freely. */
  XYChart chart();

  /**
   * The same figure to explore: scroll to zoom, drag to move, point to read a value, and
   * double-click to go back. Viewers that run no scripts show the still picture.
   */
  default LivePlot live() {
    return LivePlot.of(this);
  }
}
