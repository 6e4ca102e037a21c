package org.beamsmith.view.chart;

import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.synthesis.nulls.Schelkunoff;
import org.beamsmith.view.Figure;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Schelkunoff's picture: the roots of an array's polynomial, and the visible arc. */
public final class UnitCircle implements Figure {
  private final String title;
  private final Schelkunoff polynomial;

  /** The picture of a polynomial. */
  public UnitCircle(String title, Schelkunoff polynomial) {
    this.title = title;
    this.polynomial = polynomial;
  }

  @Override
  public XYChart chart() {
    XyCanvas chart = Style.chart(600, 400, title, "real part of w", "imaginary part of w");
    double[] whole = Vectors.spaced(0, 1, 181);
    Style.line(
        chart,
        "unit circle",
        Vectors.map(whole, Turns::cos),
        Vectors.map(whole, Turns::sin),
        Style.BEHIND,
        1);
    // An arc of more than one turn spirals outwards, so that the overlap shows.
    double[] u = Vectors.spaced(-1, 1, 721);
    double[] turns =
        Vectors.map(u, t -> t * polynomial.spacing() + polynomial.progressivePhaseDeg() / 360);
    double[] radius = Vectors.map(u, t -> polynomial.spacing() > 0.5 ? 1.09 + 0.07 * t : 1);
    double[] x = Vectors.of(u.length, i -> radius[i] * Turns.cos(turns[i]));
    double[] y = Vectors.of(u.length, i -> radius[i] * Turns.sin(turns[i]));
    Style.line(chart, "visible arc", x, y, Style.colour(0), 3);
    Style.dots(
        chart,
        "θ = 0° (u = 1)",
        new double[] {x[720]},
        new double[] {y[720]},
        Style.colour(0),
        SeriesMarkers.SQUARE);
    Phasors roots = Phasors.checked("roots", polynomial.roots());
    if (roots.size() > 0) {
      Style.dots(chart, "roots", roots.re, roots.im, Style.colour(1), SeriesMarkers.CIRCLE);
    }
    double reach = Math.max(1.2, 1.05 * Vectors.maxAbs(roots.magnitudes()));
    EqualAxes.apply(chart, -reach, reach, -reach, reach);
    return chart;
  }
}
