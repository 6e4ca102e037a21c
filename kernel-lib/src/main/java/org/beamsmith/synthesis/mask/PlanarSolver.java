package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Progress;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.DiscMaxima;
import org.beamsmith.numeric.extrema.DiscMaxima.Peak;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.sums.ExpSum2;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.StepProgram.Linear;
import org.beamsmith.synthesis.mask.StepProgram.Step;

/**
 * The exchange method for a {@link PlanarDesign}: solve on a set of directions, add the continuous
 * pattern's worst peaks, and solve again. If the layout is symmetric about its centre, opposite
 * elements take conjugate currents, which loses nothing and makes the pattern real.
 */
final class PlanarSolver {
  private static final double NULL_DEPTH = 1e-5;

  /** A design within this factor, 0.05 dB, of the lower bound is called optimal. */
  private static final double PROOF = 1.0057;

  private final PlanarDesign design;
  private final double[] x;
  private final double[] y;
  private final double width;
  private final Freedom freedom;

  /** The layout's index of each element here, where they are sorted so that opposites mirror. */
  private final int[] order;

  private Draft draft;
  private double level = 0.1;

  PlanarSolver(PlanarDesign design) {
    double[] givenX = design.layout.x();
    double[] givenY = design.layout.y();
    int n = givenX.length;
    this.design = design;
    this.order = Vectors.order(Vectors.of(n, i -> givenX[i] + givenY[i] / Math.E));
    this.x = centred(Vectors.of(n, i -> givenX[order[i]]));
    this.y = centred(Vectors.of(n, i -> givenY[order[i]]));
    this.width = 1 + 2 * Vectors.max(Vectors.of(n, i -> Math.hypot(x[i], y[i])));
    Check.range("elements times the squared width in wavelengths", n * width * width, 0, 700_000);
    boolean opposite =
        IntStream.range(0, n)
            .allMatch(i -> Math.hypot(x[i] + x[n - 1 - i], y[i] + y[n - 1 - i]) < 1e-9);
    boolean even =
        design.peakU == 0
            && design.peakV == 0
            && design.nulls.isEmpty()
            && IntStream.range(1, 30)
                .allMatch(
                    k ->
                        Math.abs(
                                gain(k / 43.0, Math.sin(k) * 0.7)
                                    - gain(-k / 43.0, -Math.sin(k) * 0.7))
                            < 1e-12);
    this.freedom =
        new Freedom(
            n,
            even ? Freedom.Currents.REAL : Freedom.Currents.COMPLEX,
            opposite,
            Optional.empty(),
            even);
    this.draft =
        new Draft(x, Phasors.of(n, i -> new Complex(1.0 / n / gain(design.peakU, design.peakV))));
  }

  private static double[] centred(double[] values) {
    double centre = (Vectors.min(values) + Vectors.max(values)) / 2;
    return Vectors.map(values, v -> v - centre);
  }

  private double gain(double u, double v) {
    return design.layout.element().at(Math.max(-1, Math.min(1, u)), Math.max(-1, Math.min(1, v)));
  }

  private boolean isOutside(double u, double v) {
    return Math.hypot(u - design.peakU, v - design.peakV) >= design.radius * (1 - 1e-12)
        && u * u + v * v <= 1 + 1e-12;
  }

  private Linear at(double u, double v) {
    Phasors wave = new Phasors(x.length);
    Turns.fill(1, Vectors.plus(Vectors.times(x, u - design.peakU), v - design.peakV, y), wave);
    double gain = gain(u, v);
    double[] cos = Vectors.times(wave.re, gain);
    double[] sin = Vectors.times(wave.im, gain);
    return new Linear(
        wave.dot(draft.currents).multiply(gain),
        freedom.chain(draft, cos, cos, Vectors.times(sin, -1), 2),
        freedom.chain(draft, cos, sin, cos, 2));
  }

  PlanarResult solve(Progress progress) {
    List<Peak> points = firstPoints();
    for (int round = 1; ; round++) {
      Step step = program(points).solve(0.6 * (PROOF - 1));
      draft = freedom.moved(draft, step.change);
      double bound = level * step.bound;
      level *= step.t;
      List<Peak> peaks = peaks(magnitude());
      double reached = peaks.get(0).value();
      progress.show(1 - Math.pow(0.8, round));
      if ((reached < level * (1 + 0.4 * (PROOF - 1)) && step.t > 2e-3) || round == 40) {
        return result(
            peaks.get(0),
            reached <= bound * PROOF && step.s < 1e-4 && level > 1.01 * Refinement.DEEPEST);
      }
      points =
          Stream.concat(
                  points.stream(),
                  peaks.stream()
                      .filter(p -> p.value() > level && (!freedom.even || p.v() >= -1e-9)))
              .toList();
    }
  }

  /** A grid and the two boundaries. The points' values are not used. */
  private List<Peak> firstPoints() {
    double[] axis = Vectors.spaced(-1, 1, 1 + 2 * (int) Math.ceil(2 * width));
    Stream<Peak> grid =
        Arrays.stream(axis)
            .boxed()
            .flatMap(u -> Arrays.stream(axis).mapToObj(v -> new Peak(u, v, 0)));
    Stream<Peak> edges =
        Stream.of(true, false)
            .flatMap(
                rim -> {
                  int count = 16 + (int) (4 * Math.PI * width * (rim ? 1 : design.radius));
                  return IntStream.range(0, count).mapToObj(k -> onEdge(rim, k / (double) count));
                });
    return Stream.concat(grid, edges)
        .filter(p -> isOutside(p.u(), p.v()) && (!freedom.even || p.v() >= -1e-9))
        .toList();
  }

  /** A point on the rim of visible space, or on the circle round the beam. */
  private Peak onEdge(boolean rim, double turns) {
    double radius = rim ? 1 : design.radius;
    return new Peak(
        (rim ? 0 : design.peakU) + radius * Turns.cos(turns),
        (rim ? 0 : design.peakV) + radius * Turns.sin(turns),
        0);
  }

  private StepProgram program(List<Peak> points) {
    StepProgram program = new StepProgram(freedom.size(), freedom.conjugate, 1000);
    points.forEach(p -> program.pushed(at(p.u(), p.v()), 0, level));
    Linear peak = at(design.peakU, design.peakV);
    program.atLeast(peak, 1, Trial.UNIT);
    program.atMost(peak, 1 + 1e-5, Trial.UNIT);
    double step = 1e-3 / width;
    for (int k = 0; k < 2 && Math.hypot(design.peakU, design.peakV) < 1 - step; k++) {
      program.level(
          at(design.peakU + k * step, design.peakV + (1 - k) * step),
          at(design.peakU - k * step, design.peakV - (1 - k) * step));
    }
    design.nulls.forEach(p -> program.atMost(at(p[0], p[1]), 0.9 * NULL_DEPTH, level));
    program.norm(freedom.currentParts(draft), design.maxNorm * (1 - 1e-5), true);
    program.floorOnT(Math.max(1e-3, Refinement.DEEPEST / level));
    return program;
  }

  private DoubleBinaryOperator magnitude() {
    DoubleBinaryOperator factor = new ExpSum2(x, y, steered()).magnitude();
    return (u, v) -> factor.applyAsDouble(u, v) * Math.abs(gain(u, v));
  }

  private Phasors steered() {
    return draft.currents.turned(x, -design.peakU).turned(y, -design.peakV);
  }

  /** The maxima outside the beam's circle and along its two boundaries, highest first. */
  private List<Peak> peaks(DoubleBinaryOperator magnitude) {
    Stream<Peak> inner =
        new DiscMaxima(magnitude, 16 + (int) (7 * width))
            .above(0.5 * level).stream().filter(p -> isOutside(p.u(), p.v()));
    Stream<Peak> edges =
        Stream.of(true, false)
            .flatMap(
                rim -> {
                  DoubleFunction<Peak> point =
                      turns -> {
                        Peak p = onEdge(rim, turns);
                        return new Peak(
                            p.u(),
                            p.v(),
                            isOutside(p.u(), p.v()) ? magnitude.applyAsDouble(p.u(), p.v()) : 0);
                      };
                  DoubleUnaryOperator height = turns -> point.apply(turns).value();
                  return DoubleStream.concat(
                          DoubleStream.of(0),
                          Extrema.find(height, 0, 1, 64 + (int) (50 * width), 1e-6 * level).stream()
                              .filter(Extremum::maximum)
                              .mapToDouble(Extremum::x))
                      .mapToObj(point);
                });
    return Stream.concat(inner, edges).sorted(Comparator.comparingDouble(p -> -p.value())).toList();
  }

  private PlanarResult result(Peak worst, boolean proven) {
    double peak = at(design.peakU, design.peakV).value.abs();
    Phasors currents = steered();
    Complex[] listed = new Complex[x.length];
    IntStream.range(0, x.length).forEach(i -> listed[order[i]] = currents.get(i).divide(peak));
    Map<String, Double> rooms = new LinkedHashMap<>();
    design.nulls.forEach(
        p ->
            rooms.put(
                Text.format("the null at u = %.3f, v = %.3f", p[0], p[1]),
                Decibels.of(NULL_DEPTH * peak) - Decibels.of(at(p[0], p[1]).value.abs())));
    rooms.put("the bound on the currents' norm", Decibels.of(design.maxNorm * peak / draft.norm()));
    rooms.values().removeIf(room -> room >= 0);
    rooms.put(
        Text.format(
            "the ceiling at u = %s, v = %s", Text.fixed(worst.u(), 3), Text.fixed(worst.v(), 3)),
        design.levelDb - Decibels.of(worst.value() / peak));
    var least = Collections.min(rooms.entrySet(), Map.Entry.comparingByValue());
    return new PlanarResult(
        PlanarArray.of(design.layout.x(), design.layout.y(), listed)
            .withElement(design.layout.element()),
        least.getValue(),
        least.getKey(),
        proven && draft.norm() < 0.9 * Spec.LOOSEST_NORM);
  }
}
