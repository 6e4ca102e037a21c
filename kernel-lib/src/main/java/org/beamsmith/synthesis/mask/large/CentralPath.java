package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.solvers.Cholesky;
import org.beamsmith.numeric.solvers.Cones;
import org.beamsmith.synthesis.mask.large.Certificate.Dual;
import org.beamsmith.synthesis.mask.large.Scan.Peak;

/**
 * Mehrotra's predictor-corrector method with Nesterov and Todd's scaling, for the lowest t with G x
 * + h in the cones. Probes may join between steps, so one path of about fifteen steps reaches the
 * optimum of the continuous pattern, where an exchange method would follow a whole path for each
 * round.
 */
final class CentralPath {
  private static final double TO_THE_EDGE = 0.95;

  /** A step that goes this share of the way is not lengthened, and others by this much. */
  private static final double LONG_ENOUGH = 0.85;

  private static final double FURTHER = 0.3;

  private final Elements layout;
  private final Basis unknowns;
  private final Pins pins;
  private final Gram gram;
  private final double[][] matrix;
  private Constraints constraints;
  private double largestNorm;

  /** The share of the diagonal that is added to it, to outweigh the rounding of the sums. */
  private double damping = 1e-14;

  private double[] x;

  /** G x, kept up to date so that it takes no sum of its own. */
  private double[] image;

  private double[] slack;
  private double[] dual;
  private double[] multipliers;

  /**
   * A change of the variables and multipliers, and those of the slack and dual as W scales them.
   */
  private final class Direction {
    final double[] x;
    final double[] image;
    final double[] multipliers;
    final double[] slack;
    final double[] dual;

    /** The shares of it that stay in the cones. */
    final double primalReach;

    final double dualReach;

    Direction(double[] x, double[] multipliers, double[] misfit, double[] sum, double[] point) {
      Cones cones = constraints.cones;
      this.x = x;
      this.image = constraints.times(x);
      this.multipliers = multipliers;
      this.slack = Vectors.plus(misfit, 1, cones.scale(image, -1));
      this.dual = Vectors.plus(sum, -1, slack);
      this.primalReach = Math.min(1 / TO_THE_EDGE, cones.reach(point, slack));
      this.dualReach = Math.min(1 / TO_THE_EDGE, cones.reach(point, dual));
    }
  }

  /** Starts from the weights of least norm, which must be under the largest norm. */
  CentralPath(Elements layout, Basis unknowns, Pins pins, List<Probe> probes, double largestNorm) {
    this.layout = layout;
    this.unknowns = unknowns;
    this.pins = pins;
    this.largestNorm = largestNorm;
    this.gram = new Gram(layout, unknowns);
    this.matrix = new double[unknowns.count() + 1][];
    Arrays.setAll(matrix, i -> new double[i + 2]);
    this.constraints = new Constraints(layout, unknowns, probes);
    this.multipliers = new double[pins.values.length];
    this.x = Vectors.join(pins.combined(pins.values), 0);
    this.slack = constraints.withLimits(constraints.times(x), largestNorm);
    double highest = 1e-9;
    int pushed = 0;
    for (int k = 0; k < probes.size(); k++) {
      if (probes.get(k).zone().isPushed()) {
        highest = Math.max(highest, magnitude(slack, k));
        pushed++;
      }
    }
    x[unknowns.count()] = 1.3 * highest;
    this.image = constraints.times(x);
    this.dual = new double[slack.length];
    for (int k = 0; k < probes.size(); k++) {
      int head = constraints.head(k);
      slack[head] =
          probes.get(k).zone().isPushed() ? height() : Math.max(1, 1.3 * magnitude(slack, k));
      dual[head] = height() / pushed / slack[head];
    }
    dual[0] = height() / pushed / largestNorm;
  }

  double[] unknowns() {
    return Arrays.copyOf(x, unknowns.count());
  }

  /** The height t of the sidelobes at the probes, over their ceilings. */
  double height() {
    return x[unknowns.count()];
  }

  private double magnitude(double[] terms, int probe) {
    int head = constraints.head(probe);
    return Math.sqrt(terms[head + 1] * terms[head + 1] + terms[head + 2] * terms[head + 2]);
  }

  /** How far t is from the optimum for the present probes, once the equations are met. */
  double gap() {
    return Vectors.dot(slack, dual);
  }

  private double meanGap() {
    return gap() / constraints.cones.count();
  }

  /** Takes one step, and gives the bounds met on the way; none if rounding has taken over. */
  List<Certificate> step() {
    Cones cones = constraints.cones;
    cones.scaleFor(slack, dual);
    Optional<Newton> system = factor().map(Newton::new).filter(newton -> newton.ofPins.isPresent());
    if (system.isEmpty()) {
      return List.of();
    }
    double[] point = cones.scale(dual, 1);
    Direction move = corrected(system.get(), point);
    double primalShare = TO_THE_EDGE * move.primalReach;
    double dualShare = TO_THE_EDGE * move.dualReach;
    if (!Double.isFinite(primalShare + dualShare + Vectors.norm(move.x))) {
      return List.of();
    }
    // The whole step may leave the cones, but it meets the dual's equations, which a bound likes.
    double[] change = cones.scale(move.dual, -1);
    Dual whole =
        new Dual(
            constraints,
            pins,
            Vectors.plus(dual, 1, change),
            Vectors.plus(multipliers, 1, move.multipliers));
    x = Vectors.plus(x, primalShare, move.x);
    image = Vectors.plus(image, primalShare, move.image);
    slack = Vectors.plus(slack, primalShare, cones.scale(move.slack, 1));
    dual = Vectors.plus(dual, dualShare, change);
    multipliers = Vectors.plus(multipliers, dualShare, move.multipliers);
    // Near the end, a point short of it often gives the better bound.
    Dual taken = gap() < 0.05 * height() ? new Dual(constraints, pins, dual, multipliers) : whole;
    return Certificate.between(constraints, pins, whole, taken);
  }

  /**
   * The predictor aims at the optimum; how far it gets sets the centring of the corrector.
   * Gondzio's corrector (1996) then recentres the cones that would stop a longer step.
   */
  private Direction corrected(Newton system, double[] point) {
    Cones cones = constraints.cones;
    double[] back = Vectors.times(point, -1);
    Direction move = system.solve(back, point);
    double reach = Math.min(1, Math.min(move.primalReach, move.dualReach));
    double goal = (1 - reach) * (1 - reach) * meanGap();
    double[] wanted =
        Vectors.plus(
            Vectors.times(cones.identity(), goal), -reach, cones.product(move.slack, move.dual));
    move = system.solve(Vectors.plus(back, 1, cones.quotient(wanted, point)), point);
    if (Math.min(move.primalReach, move.dualReach) > LONG_ENOUGH) {
      return move;
    }
    double[] products =
        cones.product(
            Vectors.plus(point, Math.min(1, move.primalReach + FURTHER), move.slack),
            Vectors.plus(point, Math.min(1, move.dualReach + FURTHER), move.dual));
    Vectors.addScaled(wanted, 1, cones.towardRange(products, 0.1 * goal, 10 * goal));
    Direction longer = system.solve(Vectors.plus(back, 1, cones.quotient(wanted, point)), point);
    return longer.primalReach + longer.dualReach > move.primalReach + move.dualReach
        ? longer
        : move;
  }

  /** Lets the weights grow to a larger norm from here on. */
  void allowNorm(double norm) {
    double gap = meanGap();
    largestNorm = norm;
    slack[0] = norm;
    Arrays.fill(dual, 0, unknowns.count() + 1, 0);
    dual[0] = gap / norm;
  }

  private Optional<Cholesky> factor() {
    for (; damping < 1e-5; damping *= 30) {
      constraints.normalMatrix(gram, matrix);
      double largest = Vectors.max(Vectors.of(unknowns.count(), i -> matrix[i][i]));
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] += damping * (i < unknowns.count() ? largest : matrix[i][i]);
      }
      Optional<Cholesky> factor = Cholesky.inPlace(matrix);
      if (factor.isPresent()) {
        return factor;
      }
    }
    return Optional.empty();
  }

  /** Newton's equations at the present point, with the pins eliminated. */
  private final class Newton {
    private final Cholesky factor;
    private final List<double[]> solvedPins = new ArrayList<>();
    private final Optional<Cholesky> ofPins;
    private final double[] misfit =
        constraints.cones.scale(
            Vectors.plus(constraints.withLimits(image, largestNorm), -1, slack), -1);

    Newton(Cholesky factor) {
      this.factor = factor;
      pins.rows.forEach(row -> solvedPins.add(factor.solve(Vectors.join(row, 0))));
      double[][] pinMatrix = new double[multipliers.length][];
      for (int i = 0; i < pinMatrix.length; i++) {
        double[] row = pins.rows.get(i);
        pinMatrix[i] =
            Vectors.of(pinMatrix.length, j -> Vectors.dot(row, solvedPins.get(j), row.length));
      }
      ofPins = Cholesky.inPlace(pinMatrix);
    }

    /** The direction whose scaled changes of slack and dual add up to a given vector. */
    Direction solve(double[] sum, double[] point) {
      Cones cones = constraints.cones;
      double[] right =
          constraints.transposed(
              Vectors.plus(dual, 1, cones.scale(Vectors.plus(sum, -1, misfit), -1)));
      Vectors.addScaled(right, 1, Vectors.join(pins.combined(multipliers), -1));
      double[] change = factor.solve(right);
      double[] pull = ofPins.orElseThrow().solve(pins.shortfall(Vectors.plus(x, 1, change)));
      for (int i = 0; i < pull.length; i++) {
        Vectors.addScaled(change, pull[i], solvedPins.get(i));
      }
      return new Direction(change, pull, misfit, sum, point);
    }
  }

  /**
   * Gives probes to the peaks that have outgrown those near them. They join on the central path,
   * with the slack of their neighbours, so the next step is hardly shortened.
   */
  void addProbes(List<Peak> peaks, Scan scan) {
    Exchange exchange = new Exchange(layout, scan);
    for (int k = 0; k < constraints.probes.size(); k++) {
      double room = slack[constraints.head(k)] - magnitude(slack, k);
      exchange.note(constraints.probes.get(k), magnitude(image, k), room);
    }
    peaks.forEach(peak -> exchange.consider(peak, limit(peak.probe())));
    if (!exchange.added.isEmpty()) {
      join(exchange.added, exchange.rooms);
    }
  }

  private double limit(Probe probe) {
    return probe.zone().isPushed() ? height() : probe.aim();
  }

  private void join(List<Probe> added, List<Double> rooms) {
    double gap = meanGap();
    int old = constraints.probes.size();
    List<Probe> all = new ArrayList<>(constraints.probes);
    all.addAll(added);
    constraints = new Constraints(layout, unknowns, all);
    double[] ofAdded = new Constraints(layout, unknowns, added).times(x);
    int length = constraints.head(all.size());
    int count = length - slack.length;
    image = Arrays.copyOf(image, length);
    slack = Arrays.copyOf(slack, length);
    System.arraycopy(ofAdded, constraints.head(0), image, length - count, count);
    System.arraycopy(ofAdded, constraints.head(0), slack, length - count, count);
    dual = Arrays.copyOf(dual, slack.length);
    for (int k = old; k < all.size(); k++) {
      int head = constraints.head(k);
      double size = magnitude(slack, k);
      slack[head] = Math.max(size + rooms.get(k - old), limit(all.get(k)));
      double factor = gap / ((slack[head] - size) * (slack[head] + size));
      for (int i = 0; i < 3; i++) {
        dual[head + i] = (i == 0 ? factor : -factor) * slack[head + i];
      }
    }
  }
}
