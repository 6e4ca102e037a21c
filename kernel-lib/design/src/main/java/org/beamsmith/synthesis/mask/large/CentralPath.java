package org.beamsmith.synthesis.mask.large;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Cholesky;
import org.beamsmith.numeric.solvers.Cones;
import org.beamsmith.numeric.solvers.InteriorPoint;
import org.beamsmith.synthesis.mask.large.PeakScan.Peak;

/**
 * The {@link InteriorPoint} path to the lowest t, the height of the sidelobes over their ceilings.
 * Probes may join between steps, so one path of about fifteen steps reaches the optimum of the
 * continuous pattern, where an exchange method would follow a whole path for each round.
 */
final class CentralPath implements InteriorPoint.Program {
  private final LikeElements layout;
  private final SymmetricWeights unknowns;
  private final BeamEquations pins;
  private final Gram gram;
  private final double[][] matrix;
  private final InteriorPoint at;
  private Constraints constraints;
  private double largestNorm;

  /** The share of the diagonal that is added to it, to outweigh the rounding of the sums. */
  private double damping = 1e-14;

  /** G x. */
  private double[] image;

  /** Starts from the weights of least norm, which must be under the largest norm. */
  CentralPath(
      LikeElements layout,
      SymmetricWeights unknowns,
      BeamEquations pins,
      List<Probe> probes,
      double largestNorm) {
    this.layout = layout;
    this.unknowns = unknowns;
    this.pins = pins;
    this.largestNorm = largestNorm;
    this.gram = new Gram(layout, unknowns);
    this.matrix = new double[unknowns.count() + 1][];
    Arrays.setAll(matrix, i -> new double[i + 2]);
    this.constraints = new Constraints(layout, unknowns, probes);
    double[] x = Vectors.join(pins.combined(pins.values), 0);
    double[] slack = constraints.withLimits(constraints.times(x), largestNorm);
    int[] pushed =
        IntStream.range(0, probes.size()).filter(k -> probes.get(k).isPushed()).toArray();
    double height =
        1.3
            * Arrays.stream(pushed)
                .mapToDouble(k -> constraints.magnitude(slack, k))
                .reduce(1e-9, Math::max);
    x[unknowns.count()] = height;
    double[] dual = new double[slack.length];
    for (int k = 0; k < probes.size(); k++) {
      int head = constraints.head(k);
      slack[head] =
          probes.get(k).isPushed() ? height : Math.max(1, 1.3 * constraints.magnitude(slack, k));
      dual[head] = height / pushed.length / slack[head];
    }
    dual[0] = height / pushed.length / largestNorm;
    this.image = constraints.times(x);
    this.at = new InteriorPoint(x, slack, dual, 0.95);
  }

  double[] unknowns() {
    return Arrays.copyOf(at.x, unknowns.count());
  }

  /** The height t of the sidelobes at the probes, over their ceilings. */
  double height() {
    return at.x[unknowns.count()];
  }

  /** The share by which t may still fall for the present probes. */
  double gap() {
    return at.gap() / height();
  }

  private double meanGap() {
    return at.gap() / constraints.cones.count();
  }

  /** Takes one step, and gives the bounds met on the way; none if rounding has taken over. */
  List<Certificate> step() {
    Optional<double[]> whole =
        at.step(this, Vectors.plus(constraints.withLimits(image, largestNorm), -1, at.slack));
    image = constraints.times(at.x);
    // Near the end, a point short of the whole step often gives the better bound.
    return whole
        .map(z -> Certificate.between(constraints, pins, z, gap() < 0.05 ? at.dual : z))
        .orElse(List.of());
  }

  /** Lets the weights grow to a larger norm from here on. */
  void allowNorm(double norm) {
    double gap = meanGap();
    largestNorm = norm;
    at.slack[0] = norm;
    Arrays.fill(at.dual, 0, unknowns.count() + 1, 0);
    at.dual[0] = gap / norm;
  }

  @Override
  public Cones cones() {
    return constraints.cones;
  }

  @Override
  public double[] times(double[] x) {
    return constraints.times(x);
  }

  /** Its part along the pins is left out, since their multipliers take that up. */
  @Override
  public double[] dualResidual(double[] z) {
    double[] all = constraints.transposed(z);
    return Vectors.join(pins.across(all), all[unknowns.count()] - 1);
  }

  @Override
  public Optional<UnaryOperator<double[]>> normalSolver() {
    for (; damping < 1e-5; damping *= 30) {
      constraints.normalMatrix(gram, matrix);
      double largest = Vectors.max(Vectors.of(unknowns.count(), i -> matrix[i][i]));
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] += damping * (i < unknowns.count() ? largest : matrix[i][i]);
      }
      Optional<Cholesky> factor = Cholesky.inPlace(matrix);
      if (factor.isPresent()) {
        return pins.keeping(factor.get(), at.x);
      }
    }
    return Optional.empty();
  }

  /**
   * Gives probes to the peaks that have outgrown those near them. They join on the central path,
   * with the slack of their neighbours, so the next step is hardly shortened.
   */
  void addProbes(List<Peak> peaks, PeakScan scan) {
    NewProbes exchange = new NewProbes(layout, scan);
    for (int k = 0; k < constraints.probes.size(); k++) {
      double room = at.slack[constraints.head(k)] - constraints.magnitude(at.slack, k);
      exchange.note(constraints.probes.get(k), constraints.magnitude(image, k), room);
    }
    peaks.forEach(peak -> exchange.consider(peak, limit(peak.probe())));
    if (!exchange.added.isEmpty()) {
      join(exchange.added, exchange.rooms);
    }
  }

  private double limit(Probe probe) {
    return probe.isPushed() ? height() : probe.aim();
  }

  private void join(List<Probe> added, List<Double> rooms) {
    double gap = meanGap();
    double[] ofAdded = new Constraints(layout, unknowns, added).times(at.x);
    double[] terms = Arrays.copyOfRange(ofAdded, constraints.head(0), ofAdded.length);
    int old = constraints.probes.size();
    constraints =
        new Constraints(
            layout, unknowns, Stream.concat(constraints.probes.stream(), added.stream()).toList());
    image = Vectors.join(image, terms);
    at.slack = Vectors.join(at.slack, terms);
    at.dual = Arrays.copyOf(at.dual, image.length);
    for (int k = 0; k < added.size(); k++) {
      int head = constraints.head(old + k);
      double size = constraints.magnitude(image, old + k);
      at.slack[head] = Math.max(size + rooms.get(k), limit(added.get(k)));
      double factor = gap / ((at.slack[head] - size) * (at.slack[head] + size));
      for (int i = 0; i < 3; i++) {
        at.dual[head + i] = (i == 0 ? factor : -factor) * at.slack[head + i];
      }
    }
  }
}
