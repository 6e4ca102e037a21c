package org.beamsmith.synthesis.nulls;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Cholesky;
import org.beamsmith.numeric.solvers.ComplexLu;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.model.Manifold;
import org.jspecify.annotations.Nullable;

/**
 * The weights that pass a signal from one direction unchanged and let through the least noise and
 * interference (Capon, 1969), on any array. With a the ports' responses to the signal and R the
 * covariance of all else, they are the conjugate of R^-1 a / (a^H R^-1 a).
 *
 * <p>Each port has noise of its own, of power 1. Every other power is in dB over that, as an
 * element with a field of 1 would receive it; for embedded patterns, that is a matched isotropic
 * one.
 *
 * <pre>{@code
 * MinimumVariance.towardDeg(90, 0).interferer(90, 40, 30).on(AntennaArray.ring(12, 1))
 * }</pre>
 */
public final class MinimumVariance {
  private final Direction signal;
  private List<Interferer> interferers = List.of();
  private double sky;
  private @Nullable Polarisation polarisation;

  /** The conjugate of the ports' own covariance, by rows; none if that is the identity. */
  private Phasors[] measured = {};

  private record Interferer(Direction from, double power) {}

  private MinimumVariance(Direction signal) {
    this.signal = signal;
  }

  /** For a signal from theta and phi in degrees, with no interference yet. */
  public static MinimumVariance towardDeg(double thetaDeg, double phiDeg) {
    return new MinimumVariance(Direction.ofDeg(thetaDeg, phiDeg));
  }

  private MinimumVariance with(Consumer<MinimumVariance> change) {
    MinimumVariance copy = new MinimumVariance(signal);
    copy.interferers = interferers;
    copy.sky = sky;
    copy.polarisation = polarisation;
    copy.measured = measured;
    change.accept(copy);
    return copy;
  }

  /** Adds an unpolarised interferer at theta and phi in degrees, with a power in dB. */
  public MinimumVariance interferer(double thetaDeg, double phiDeg, double powerDb) {
    Interferer added = new Interferer(Direction.ofDeg(thetaDeg, phiDeg), power(powerDb));
    return with(
        m -> m.interferers = Stream.concat(interferers.stream(), Stream.of(added)).toList());
  }

  /**
   * Unpolarised noise from all round, with a power in dB. Where it outweighs all else, the weights
   * are those of the greatest directivity.
   */
  public MinimumVariance skyNoise(double powerDb) {
    return with(m -> m.sky = power(powerDb));
  }

  /** The signal's polarisation. The default is the one that the array receives best. */
  public MinimumVariance polarisation(Polarisation wanted) {
    return with(m -> m.polarisation = wanted);
  }

  /**
   * A measured covariance in place of the ports' own noise: entry m, n is the mean of port m's
   * signal times the conjugate of port n's. The loading, in the same units, is added to its
   * diagonal; about ten times the noise steadies an estimate from few snapshots.
   */
  public MinimumVariance covariance(Complex[][] matrix, double loading) {
    Check.notNegative("loading", loading);
    int n = Check.count("the number of rows of matrix", matrix.length, 1, Limits.DENSE_ORDER);
    Phasors[] rows = new Phasors[n];
    for (int m = 0; m < n; m++) {
      Check.size("a row of matrix", matrix[m].length, n, "port");
      rows[m] = conjugate(Phasors.checked("a row of matrix", matrix[m]));
      rows[m].re[m] += loading;
    }
    requireCovariance(rows);
    return with(m -> m.measured = rows);
  }

  /** Hermitian, and positive definite: its real form, of twice the order, has a Cholesky factor. */
  private static void requireCovariance(Phasors[] rows) {
    int n = rows.length;
    double largest = Vectors.max(Vectors.of(n, m -> rows[m].re[m]));
    double[][] real = new double[2 * n][];
    for (int m = 0; m < n; m++) {
      for (int k = 0; k <= m; k++) {
        if (rows[m].get(k).subtract(rows[k].get(m).conjugate()).abs() > 1e-6 * Math.abs(largest)) {
          throw Check.failure("matrix[%s][%s] must be the conjugate of matrix[%s][%s]", m, k, k, m);
        }
      }
      real[m] = rows[m].re.clone();
      real[n + m] = Vectors.join(rows[m].im, rows[m].re);
    }
    Check.that(
        Cholesky.inPlace(real).isPresent(), "matrix is not positive definite; raise the loading");
  }

  private static double power(double powerDb) {
    return Math.pow(10, Check.range("powerDb", powerDb, -100, 100) / 10);
  }

  /** The array with the best weights, scaled so that the signal's field is 1, and aimed at it. */
  public AntennaArray on(AntennaArray array) {
    Phasors wanted = wanted(array.manifold());
    ComplexLu factors = new ComplexLu(disturbance(array.manifold()));
    Check.that(!factors.isSingular(), "the covariance is singular; raise its loading");
    Phasors weights = factors.solve(conjugate(wanted));
    Complex field = wanted.dot(weights);
    return array
        .withWeights(Phasors.of(array.size(), n -> weights.get(n).divide(field)).toArray())
        .aimedAtDeg(signal.thetaDeg(), signal.phiDeg());
  }

  /**
   * The signal over the noise and interference in dB, at the output of an array with any weights,
   * for a signal of 0 dB.
   */
  public double signalToNoiseDb(AntennaArray array) {
    Phasors weights = Phasors.checked("weights", array.weights());
    Check.that(weights.power() > 0, "array has no weight but 0");
    Phasors through = Phasors.product(disturbance(array.manifold()), weights);
    double noise = conjugate(weights).dot(through).getReal();
    return Decibels.of(wanted(array.manifold()).dot(weights).abs() / Math.sqrt(noise));
  }

  private Phasors wanted(Manifold manifold) {
    Phasors row =
        polarisation == null ? manifold.strongestRow(signal) : manifold.row(signal, polarisation);
    Check.that(row.power() > 1e-18, "the array receives no such signal from %s", signal);
    return row;
  }

  /** The matrix Q for which the noise and interference at the output are w^H Q w. */
  private Phasors[] disturbance(Manifold manifold) {
    int n = Check.count("the number of elements", manifold.size(), 1, Limits.DENSE_ORDER);
    Check.size("the covariance", measured.length == 0 ? n : measured.length, n, "element");
    double share = manifold.polarised() ? 0.5 : 1;
    Phasors[] matrix = new Phasors[n];
    Arrays.setAll(matrix, m -> new Phasors(n));
    for (int m = 0; m < n; m++) {
      if (measured.length == 0) {
        matrix[m].re[m] = 1;
      } else {
        matrix[m].add(1, 0, measured[m]);
      }
      if (sky > 0) {
        matrix[m].add(share * sky, 0, manifold.powerMatrix()[m]);
      }
    }
    for (Interferer interferer : interferers) {
      double power = share * interferer.power();
      for (Phasors row : manifold.rows(interferer.from())) {
        for (int m = 0; m < n; m++) {
          matrix[m].add(power * row.re[m], -power * row.im[m], row);
        }
      }
    }
    return matrix;
  }

  private static Phasors conjugate(Phasors values) {
    return new Phasors(values.re, Vectors.times(values.im, -1));
  }

  @Override
  public String toString() {
    return Text.format(
        "Minimum variance towards %s, against %d interferer%s. Call on(array) for the weights.",
        signal, interferers.size(), interferers.size() == 1 ? "" : "s");
  }
}
