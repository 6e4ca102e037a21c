package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import java.util.List;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Cones;

/**
 * The limits at a set of probes as a map G x + h into second-order cones, applied by fast sums.
 *
 * <p>The variables x are the unknowns and then t, the height of the sidelobes over their ceilings.
 * The first cone is (the largest norm, the unknowns). Each probe then has (t, Re F, Im F), with F
 * over the limit, or a constant in place of t if its limit is held.
 */
final class Constraints {
  final List<Probe> probes;
  final Cones cones;
  private final LikeElements layout;
  private final SymmetricWeights unknowns;
  private final int count;
  private final double[] u;
  private final double[] v;

  Constraints(LikeElements layout, SymmetricWeights unknowns, List<Probe> probes) {
    this.layout = layout;
    this.unknowns = unknowns;
    this.count = unknowns.count();
    this.probes = probes;
    this.u = Vectors.of(probes.size(), k -> probes.get(k).at().u());
    this.v = Vectors.of(probes.size(), k -> probes.get(k).at().v());
    int[] starts = new int[probes.size() + 2];
    Arrays.setAll(starts, k -> k == 0 ? 0 : head(k - 1));
    this.cones = new Cones(starts);
  }

  /** Where a probe's cone starts. */
  int head(int probe) {
    return count + 1 + 3 * probe;
  }

  /** The length of the field's two terms in a probe's cone. */
  double magnitude(double[] terms, int probe) {
    int head = head(probe);
    return Math.sqrt(terms[head + 1] * terms[head + 1] + terms[head + 2] * terms[head + 2]);
  }

  /** G x. */
  double[] times(double[] x) {
    double[] out = new double[head(u.length)];
    System.arraycopy(x, 0, out, 1, count);
    Phasors factor = layout.factor(unknowns.weights(x), u, v);
    for (int k = 0; k < u.length; k++) {
      Probe probe = probes.get(k);
      out[head(k)] = probe.isPushed() ? x[count] : 0;
      out[head(k) + 1] = probe.scale() * factor.re[k];
      out[head(k) + 2] = unknowns.hasRealPattern ? 0 : probe.scale() * factor.im[k];
    }
    return out;
  }

  /** G x + h, from G x. */
  double[] withLimits(double[] image, double largestNorm) {
    double[] out = image.clone();
    out[0] = largestNorm;
    for (int k = 0; k < u.length; k++) {
      Probe probe = probes.get(k);
      out[head(k)] += probe.isPushed() ? 0 : probe.aim();
    }
    return out;
  }

  /** The transpose of G times a vector. */
  double[] transposed(double[] z) {
    double[] out = ofProbes(z);
    for (int i = 0; i < count; i++) {
      out[i] += z[1 + i];
    }
    return out;
  }

  /** The same without the norm's cone. */
  double[] ofProbes(double[] z) {
    Phasors terms = new Phasors(u.length);
    double height = 0;
    for (int k = 0; k < u.length; k++) {
      Probe probe = probes.get(k);
      height += probe.isPushed() ? z[head(k)] : 0;
      terms.re[k] = probe.scale() * z[head(k) + 1];
      terms.im[k] = -probe.scale() * z[head(k) + 2];
    }
    return Vectors.join(
        unknowns.gradient(layout.transposed(u, v, terms, layout.x, layout.y)), height);
  }

  /**
   * Overwrites a lower triangle with the normal matrix, G' W^-2 G for the cones' scaling W. With w
   * = W e and d its determinant, a cone's W^-2 is (2 (Jw)(Jw)' / d - J) / d, where J reverses all
   * terms but the first.
   */
  void normalMatrix(Gram gram, double[][] lower) {
    double[] w = cones.scale(cones.identity(), 1);
    double[] inverse = cones.scale(cones.identity(), -1);
    Phasors a = new Phasors(u.length);
    Phasors b = new Phasors(u.length);
    double[] alongHeight = new double[w.length];
    for (int k = 0; k < u.length; k++) {
      int head = head(k);
      // The first terms of W e and its inverse have the ratio d, free of any cancellation.
      double over = inverse[head] / w[head];
      double re = inverse[head + 1];
      double im = inverse[head + 2];
      double square = probes.get(k).scale() * probes.get(k).scale();
      a.re[k] = square * (over + (unknowns.hasRealPattern ? 2 : 1) * (re * re + im * im));
      b.re[k] = square * (re * re - im * im);
      b.im[k] = -square * 2 * re * im;
      if (probes.get(k).isPushed()) {
        alongHeight[head] = 2 * inverse[head] * inverse[head] - over;
        alongHeight[head + 1] = 2 * inverse[head] * re;
        alongHeight[head + 2] = 2 * inverse[head] * im;
      }
    }
    double[] tail = Arrays.copyOfRange(inverse, 1, count + 1);
    for (int i = 0; i < count; i++) {
      double[] row = lower[i];
      double factor = 2 * tail[i];
      for (int j = 0; j <= i; j++) {
        row[j] = factor * tail[j];
      }
      row[i] += inverse[0] / w[0];
    }
    gram.addTo(lower, u, v, a, b);
    System.arraycopy(ofProbes(alongHeight), 0, lower[count], 0, count + 1);
  }
}
