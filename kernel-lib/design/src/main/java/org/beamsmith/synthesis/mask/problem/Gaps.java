package org.beamsmith.synthesis.mask.problem;

import java.util.Arrays;
import org.beamsmith.numeric.Vectors;

/**
 * Positions that always fit their room, from unconstrained variables. Each gap is the minimum plus
 * a share of the spare length in proportion to its variable's square; one more takes what is
 * unused.
 */
public final class Gaps {
  /** The limits are kept by this much, so that rounding cannot break them. */
  private static final double GUARD = 1e-11;

  private final int elements;
  private final Unknowns.Room room;
  private final double least;
  private final double spare;

  /** The variables for so many elements in a room. */
  public Gaps(int elements, Unknowns.Room room) {
    this.elements = elements;
    this.room = room;
    double slack = room.maxLength() - (elements - 1) * room.minGap();
    double guard = Math.min(GUARD, Math.max(0, slack) / (2 * elements));
    this.least = room.minGap() + guard;
    this.spare = Math.max(0, slack - elements * guard);
  }

  /** The nearest ascending positions that keep the minimum gap and the greatest length. */
  public static double[] fitted(double[] z, Unknowns.Room room) {
    Gaps gaps = new Gaps(z.length, room);
    double[] fitted = gaps.positions(gaps.variables(z, 0));
    double centre = room.mirrored() ? 0 : (z[0] + z[z.length - 1]) / 2;
    return Vectors.map(fitted, x -> x + centre);
  }

  /** The number of variables. */
  public int count() {
    return 1 + (room.mirrored() ? elements / 2 : elements - 1);
  }

  private int variable(int gap) {
    return 1 + (room.mirrored() ? Math.min(gap, elements - 2 - gap) : gap);
  }

  /** A variable at zero could never leave it, so each share is at least {@code floor}. */
  public double[] variables(double[] z, double floor) {
    double[] x = new double[count()];
    double used = 0;
    for (int g = 0; g < elements - 1; g++) {
      double share = Math.max(floor, z[g + 1] - z[g] - least);
      x[variable(g)] = Math.sqrt(share);
      used += share;
    }
    x[0] = Math.sqrt(Math.max(Math.max(floor, 1e-30), spare - used));
    return x;
  }

  private double total(double[] x) {
    double total = x[0] * x[0];
    for (int g = 0; g < elements - 1; g++) {
      total += x[variable(g)] * x[variable(g)];
    }
    return total;
  }

  /** Centred on the origin. Only the first {@link #count} variables are read. */
  public double[] positions(double[] x) {
    double unit = spare / total(x);
    double[] z = new double[elements];
    for (int g = 0; g < elements - 1; g++) {
      z[g + 1] = z[g] + least + unit * x[variable(g)] * x[variable(g)];
    }
    return Vectors.of(
        elements,
        n -> room.mirrored() ? (z[n] - z[elements - 1 - n]) / 2 : z[n] - z[elements - 1] / 2);
  }

  /** Turns a gradient by the positions into one by the variables, at the start of {@code out}. */
  public void chain(double[] x, double[] byPosition, double[] out) {
    double total = total(x);
    double[] byGap = new double[elements - 1];
    double beyond = Vectors.sum(byPosition) / 2;
    double mean = 0;
    for (int g = 0; g < byGap.length; g++) {
      beyond -= byPosition[g];
      byGap[g] = beyond;
      mean += beyond * x[variable(g)] * x[variable(g)] / total;
    }
    Arrays.fill(out, 0, count(), 0);
    out[0] = -2 * spare / total * x[0] * mean;
    for (int g = 0; g < byGap.length; g++) {
      out[variable(g)] += 2 * spare / total * x[variable(g)] * (byGap[g] - mean);
    }
  }
}
