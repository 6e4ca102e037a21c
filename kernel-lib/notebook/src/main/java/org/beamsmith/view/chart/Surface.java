package org.beamsmith.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.knowm.xchart.internal.chartpart.Annotation;

/**
 * A pattern as a surface whose radius is the level in dB above a floor, with the array drawn over
 * it at its own scale. This paints the still picture; the live one turns the same mesh.
 */
public final class Surface extends Annotation {
  public static final double AZIMUTH_DEG = 35;
  public static final double ELEVATION_DEG = 25;

  /** More facets than this would turn too slowly in a browser. */
  private static final int FACETS = 5500;

  private static final int MOST_ELEMENTS = 1500;
  private static final double ARRAY_RADIUS = 0.55;
  private static final double[] STEPS_DEG = {0.75, 1, 1.5, 2, 3, 4, 5, 6, 10};
  private static final Color EDGE = new Color(0x30000000, true);

  private final double[] thetas;
  private final double[] phis;
  private final double[] levels;
  private final double[] elements;
  private final double floorDb;

  /**
   * Samples a pattern.
   *
   * @param levelsDb the level at each pair of theta and phi in degrees
   * @param peakDeg the peak's theta and phi, which becomes a node so that no beam is missed
   * @param positions the elements' x, y and z; three empty rows if there are none
   */
  public Surface(
      BinaryOperator<double[]> levelsDb, double[] peakDeg, double floorDb, double[][] positions) {
    super(false);
    this.floorDb = floorDb;
    double[] steps = stepsDeg(levelsDb);
    this.thetas = through(peakDeg[0], steps[0], 1 + (int) Math.round(180 / steps[0]), true);
    this.phis = through(peakDeg[1], steps[1], (int) Math.round(360 / steps[1]), false);
    this.levels = onGrid(levelsDb, thetas, phis);
    this.elements = fitted(positions);
  }

  private double[] onGrid(BinaryOperator<double[]> levelsDb, double[] theta, double[] phi) {
    int count = theta.length * phi.length;
    double[] db =
        levelsDb.apply(
            Vectors.of(count, i -> theta[i / phi.length]),
            Vectors.of(count, i -> phi[i % phi.length]));
    return Vectors.map(db, level -> Math.max(floorDb, level));
  }

  /** Shares the facets between theta and phi by how much the pattern changes along each. */
  private double[] stepsDeg(BinaryOperator<double[]> levelsDb) {
    int n = 120;
    double[] trial = onGrid(levelsDb, Vectors.spaced(0, 180, 61), Vectors.of(n, i -> 3.0 * i));
    double down = 1;
    double round = 1;
    for (int i = n; i < trial.length; i++) {
      down += Math.abs(trial[i] - trial[i - n]);
      round += i % n == 0 ? 0 : Math.abs(trial[i] - trial[i - 1]);
    }
    double[] best = {3, 4};
    for (double theta : STEPS_DEG) {
      for (double phi : STEPS_DEG) {
        boolean affordable = 180 / theta * 360 / phi <= FACETS;
        if (affordable && down * theta + round * phi < down * best[0] + round * best[1]) {
          best = new double[] {theta, phi};
        }
      }
    }
    return best;
  }

  /** Even steps from 0, with the nearest moved on to an angle; but the poles stay. */
  private static double[] through(double angle, double step, int count, boolean poles) {
    double[] nodes = Vectors.of(count, i -> i * step);
    int nearest = (int) Math.round(angle / step);
    if (Math.abs(angle - nearest * step) > 0.01) {
      int node = poles ? Math.max(1, Math.min(count - 2, nearest)) : Math.min(count - 1, nearest);
      nodes[node] = angle;
    }
    return nodes;
  }

  /** The elements, centred and scaled to lie within the picture, as x, y and z of each in turn. */
  private static double[] fitted(double[][] positions) {
    int count = positions[0].length;
    if (count == 0) {
      return new double[0];
    }
    double[] centre =
        Vectors.of(3, k -> (Vectors.min(positions[k]) + Vectors.max(positions[k])) / 2);
    int shown = Math.min(count, MOST_ELEMENTS);
    double[] places =
        Vectors.of(
            3 * shown,
            i -> positions[i % 3][(int) ((long) (i / 3) * count / shown)] - centre[i % 3]);
    double reach = Vectors.maxAbs(places);
    return reach == 0 ? places : Vectors.times(places, ARRAY_RADIUS / reach);
  }

  /** The rows of the mesh. */
  public double[] thetasDeg() {
    return thetas.clone();
  }

  /** The columns of the mesh. The last joins the first. */
  public double[] phisDeg() {
    return phis.clone();
  }

  /** The level at each node, phi running fastest, and none under the floor. */
  public double[] levelsDb() {
    return levels.clone();
  }

  /** The x, y and z of each element in turn, with the peak's radius as the unit. */
  public double[] elements() {
    return elements.clone();
  }

  /** The level at the centre. */
  public double floorDb() {
    return floorDb;
  }

  /** The still picture. */
  public XyCanvas chart(String title) {
    XyCanvas chart = Style.chart(600, 500, title, "", "");
    chart.getStyler().setAxisTicksVisible(false).setAxisTitlesVisible(false);
    chart
        .getStyler()
        .setPlotGridLinesVisible(false)
        .setPlotBorderVisible(false)
        .setLegendVisible(false);
    Style.line(chart, "", new double[] {0}, new double[] {0}, Style.INK, 1);
    EqualAxes.apply(chart, -1.2, 1.6, -1.2, 1.2);
    chart.show(this);
    return chart;
  }

  /** A point as the eye sees it: to the right, upwards, and towards the eye. */
  static double[] seen(double x, double y, double z) {
    double cos = Turns.cos(AZIMUTH_DEG / 360);
    double sin = Turns.sin(AZIMUTH_DEG / 360);
    double level = Turns.cos(ELEVATION_DEG / 360);
    double lift = Turns.sin(ELEVATION_DEG / 360);
    double near = x * cos + y * sin;
    return new double[] {y * cos - x * sin, z * level - near * lift, near * level + z * lift};
  }

  private double radius(int node) {
    return 1 - levels[node] / floorDb;
  }

  private double[] seen(int node) {
    double theta = thetas[node / phis.length] / 360;
    double phi = phis[node % phis.length] / 360;
    double across = radius(node) * Turns.sin(theta);
    return seen(across * Turns.cos(phi), across * Turns.sin(phi), radius(node) * Turns.cos(theta));
  }

  private int[] corners(int facet) {
    int n = phis.length;
    int next = facet - facet % n + (facet + 1) % n;
    return new int[] {facet, next, next + n, facet + n};
  }

  @Override
  public void paint(Graphics2D g) {
    double scale = (getXAxisScreenValue(100) - getXAxisScreenValue(0)) / 100.0;
    paint(
        g,
        (x, y) ->
            new Point2D.Double(
                getXAxisScreenValue(0) + scale * x, getYAxisScreenValue(0) - scale * y),
        Style.FONT.deriveFont(13f),
        1);
    Shades.paintBar(
        g,
        getXAxisScreenValue(1.25),
        getYAxisScreenValue(0.8),
        getYAxisScreenValue(-0.8),
        Shades.Scale.decibels(floorDb));
  }

  /** Paints it without its colour bar, with lines and dots scaled by a factor. */
  void paint(Graphics2D g, BiFunction<Double, Double, Point2D> place, Font font, float factor) {
    Function<double[], Point2D> pixel = seen -> place.apply(seen[0], seen[1]);
    double[][] nodes =
        IntStream.range(0, levels.length).mapToObj(this::seen).toArray(double[][]::new);
    double[] depths =
        Vectors.of(
            levels.length - phis.length,
            facet -> Arrays.stream(corners(facet)).mapToDouble(node -> nodes[node][2]).sum());
    g.setStroke(new BasicStroke(0.5f * factor, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    IntStream.range(0, depths.length)
        .boxed()
        .sorted(Comparator.comparingDouble(facet -> depths[facet]))
        .forEachOrdered(facet -> paintFacet(g, corners(facet), nodes, pixel));
    g.setStroke(new BasicStroke(factor));
    g.setFont(font);
    for (int k = 0; k < 3; k++) {
      Point2D end = pixel.apply(seen(k == 0 ? 1.15 : 0, k == 1 ? 1.15 : 0, k == 2 ? 1.15 : 0));
      g.setColor(Style.LIMIT);
      g.draw(new Line2D.Double(pixel.apply(new double[2]), end));
      g.setColor(Style.INK);
      g.drawString(
          "xyz".substring(k, k + 1),
          (float) end.getX() + factor * (k == 0 ? -11 : 4),
          (float) end.getY() + factor * 8);
    }
    double size = factor * (elements.length > 600 ? 3 : 6);
    for (int i = 0; i < elements.length; i += 3) {
      Point2D at = pixel.apply(seen(elements[i], elements[i + 1], elements[i + 2]));
      g.setColor(Style.colour(1));
      g.fill(new Ellipse2D.Double(at.getX() - size / 2, at.getY() - size / 2, size, size));
    }
  }

  private void paintFacet(
      Graphics2D g, int[] corners, double[][] nodes, Function<double[], Point2D> pixel) {
    double height = Arrays.stream(corners).mapToDouble(this::radius).sum() / 4;
    if (height > 0) {
      Path2D path = new Path2D.Double();
      for (int node : corners) {
        Point2D at = pixel.apply(nodes[node]);
        path.append(new Line2D.Double(at, at), true);
      }
      path.closePath();
      g.setColor(Shades.of(height));
      g.fill(path);
      g.draw(path);
      g.setColor(EDGE);
      g.draw(path);
    }
  }
}
