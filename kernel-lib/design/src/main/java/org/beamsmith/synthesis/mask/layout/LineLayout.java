package org.beamsmith.synthesis.mask.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.sums.ExpSum;
import org.beamsmith.synthesis.mask.layout.Ceilings.Edge;
import org.beamsmith.synthesis.mask.layout.Landscape.Energy;
import org.beamsmith.synthesis.mask.layout.Landscape.Stage;
import org.beamsmith.synthesis.mask.problem.ArrayMap;
import org.beamsmith.synthesis.mask.problem.Candidate;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.LineMap;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Solution;
import org.beamsmith.synthesis.mask.problem.Unknowns;
import org.beamsmith.synthesis.mask.problem.Unknowns.Currents;

/**
 * Places equally fed elements on a line, for the widest margin under ceilings. Each element has two
 * variables: a shift of its own, and one that it passes on to all that follow. The second makes the
 * slow, collective moves that shape the lobes next to the beam as easy as the local ones.
 */
public final class LineLayout {
  /** From this many elements on it does better than the general search. */
  private static final int MANY = 60;

  private static final double LONGEST = 10_000;
  private static final double PASSED_ON = 0.7;

  /** The limits are kept by this much, so that rounding cannot break them. */
  private static final double SPARE = 1e-10;

  private final int elements;
  private final double gap;
  private final double length;
  private final Ceilings ceilings;
  private final List<Edge> edges;

  private LineLayout(Problem problem) {
    this.elements = problem.settings.elements;
    this.gap = problem.settings.gap();
    this.length = Check.range("maxLength", problem.settings.longest(), 0, LONGEST);
    this.ceilings = new Ceilings(problem, length);
    this.edges = ceilings.edges(1, 1);
  }

  /** Whether it is the best margin of a pencil beam, from many elements of equal amplitude. */
  public static boolean takes(Problem problem) {
    Settings s = problem.settings;
    return s.movable()
        && s.elements >= MANY
        && s.equalAmplitudes
        && !(s.freePhases || s.symmetric || s.error > 0)
        && problem.isPlainPencil();
  }

  /** The best layout found, centred. */
  public static Solution solve(Problem problem, ArrayMap line, Progress progress) {
    LineLayout layout = new LineLayout(problem);
    Settings s = problem.settings;
    double[] z =
        layout.positions(new Annealing(layout.new Line(), s.effort).run(s.seed).orElseThrow());
    Candidate found = new Candidate(((LineMap) line).at(z), Phasors.of(z.length, n -> Complex.ONE));
    return Solution.found(new Evaluation(problem, found), Unknowns.of(z.length, Currents.FIXED));
  }

  /** What is passed on is spread back along the line, so that it does not move the ends. */
  private double[] positions(double[] variables) {
    double[] z = new double[elements];
    double passed = 0;
    for (int n = 1; n < elements; n++) {
      passed += PASSED_ON * variables[elements + n - 1];
      z[n] = passed;
    }
    for (int n = 0; n < elements; n++) {
      z[n] += variables[n] - passed * n / (elements - 1);
    }
    return z;
  }

  /** Completes a gradient whose first part is that by the positions. */
  private void chain(double[] gradient) {
    double spread = 0;
    for (int n = 0; n < elements; n++) {
      spread += gradient[n] * n / (elements - 1);
    }
    double following = 0;
    for (int n = elements - 1; n > 0; n--) {
      following += gradient[n];
      gradient[elements + n - 1] = PASSED_ON * (following - spread);
    }
  }

  private final class Line implements Landscape {
    @Override
    public int elements() {
      return elements;
    }

    @Override
    public double reach() {
      return ceilings.reachU();
    }

    @Override
    public double microseconds() {
      return 0.1 * elements + 0.25 * length * reach();
    }

    @Override
    public double patience() {
      return 7;
    }

    /** A Gaussian density of random width, on a length that suits the beam. */
    @Override
    public double[] start(SplittableRandom random) {
      double suited = random.nextDouble(1.1, 2.2) / ceilings.beamRadius(1, 0);
      double spare = Math.max(0, Math.min(length, suited) - (elements - 1) * gap);
      double rise = random.nextDouble(1, 6);
      double[] shares =
          Vectors.of(
              elements - 1,
              n ->
                  random.nextDouble(0.5, 1.5)
                      * Math.exp(rise * Math.pow((2.0 * n + 2) / elements - 1, 2)));
      double each = spare / Vectors.sum(shares);
      double[] variables = new double[2 * elements - 1];
      variables[0] = -(spare + (elements - 1) * gap) / 2;
      for (int n = 1; n < elements; n++) {
        variables[n] = variables[n - 1] + gap + each * shares[n - 1];
      }
      return variables;
    }

    @Override
    public Energy energy(Stage stage) {
      return new LineEnergy(stage, reach());
    }

    /** Shares what the length leaves over the gaps in proportion to what each has to spare. */
    @Override
    public Optional<double[]> legal(double[] variables) {
      double[] z = positions(variables);
      Arrays.sort(z);
      double room = Math.max(0, length - (elements - 1) * gap);
      double least = gap + Math.min(SPARE, room / (2 * elements));
      double[] spare = Vectors.of(elements - 1, n -> Math.max(0, z[n + 1] - z[n] - least));
      double total = Vectors.sum(spare);
      double scale = Math.min(1, Math.max(0, room - elements * (least - gap)) / (total + 1e-300));
      double[] fitted = new double[variables.length];
      fitted[0] = -(scale * total + (elements - 1) * least) / 2;
      for (int n = 1; n < elements; n++) {
        fitted[n] = fitted[n - 1] + least + scale * spare[n - 1];
      }
      return Optional.of(fitted);
    }
  }

  private final class LineEnergy implements Landscape.Energy {
    private final Landscape.Stage stage;
    private final double reach;
    private final int onGrid;

    private final double[] offsets;
    private final PowerNorm norm;
    private final Phasors ones = new Phasors(Vectors.of(elements, n -> 1), new double[elements]);

    /** The elements from left to right, which changes little between evaluations. */
    private final int[] order = new int[elements];

    LineEnergy(Landscape.Stage stage, double reach) {
      this.stage = stage;
      this.reach = reach;
      // A line can afford finer grids than a plane, where the norm is sharp enough to gain by them.
      double samples = stage.samples() * (stage.p() > 64 ? 2.5 : stage.p() > 4 ? 1.5 : 1);
      onGrid = 2 + (int) (samples * Math.max(length, 2) * reach);
      offsets =
          Vectors.join(
              Vectors.spaced(0, reach, onGrid), Vectors.of(edges.size(), e -> edges.get(e).u()));
      norm = new PowerNorm(offsets.length);
      for (int k = 0; k < offsets.length; k++) {
        double weight =
            k < onGrid ? ceilings.weight(offsets[k], 0) : edges.get(k - onGrid).weight();
        norm.weigh(k, weight / elements, offsets[k] * length);
      }
      Arrays.setAll(order, n -> n);
    }

    @Override
    public double worstDb() {
      return norm.worstDb();
    }

    @Override
    public double at(double[] variables, double[] gradient) {
      double[] z = positions(variables);
      ExpSum factor = new ExpSum(z, ones);
      Phasors grid = factor.onGrid(0, reach, onGrid);
      Phasors field =
          new Phasors(
              Arrays.copyOf(grid.re, offsets.length), Arrays.copyOf(grid.im, offsets.length));
      for (int e = 0; e < edges.size(); e++) {
        field.set(onGrid + e, factor.at(offsets[onGrid + e]));
      }
      double value = norm.at(field, stage.p());
      // The slope by z is the real part of a sum over the offsets, of j 2 pi u conj(slope by F).
      for (int k = 0; k < offsets.length; k++) {
        double re = field.re[k];
        field.re[k] = 2 * Math.PI * offsets[k] * field.im[k];
        field.im[k] = 2 * Math.PI * offsets[k] * re;
      }
      System.arraycopy(new ExpSum(offsets, field).at(z).re, 0, gradient, 0, elements);
      value += crowding(z, stage.stiffness() / elements, gradient);
      chain(gradient);
      return value;
    }

    private double crowding(double[] z, double stiffness, double[] gradient) {
      for (int k = 1; k < elements; k++) {
        int moved = order[k];
        int at = k;
        for (; at > 0 && z[order[at - 1]] > z[moved]; at--) {
          order[at] = order[at - 1];
        }
        order[at] = moved;
      }
      double sum = 0;
      for (int k = 0; k < elements; k++) {
        // The last pair closes the ring: it holds the two ends within the length.
        int left = order[k];
        int right = order[(k + 1) % elements];
        double overlap = (k + 1 < elements ? gap : -length) - (z[right] - z[left]);
        if (overlap > 0) {
          sum += overlap * overlap;
          gradient[left] += 2 * stiffness * overlap;
          gradient[right] -= 2 * stiffness * overlap;
        }
      }
      return stiffness * sum;
    }
  }
}
