package org.beamsmith.synthesis.mask;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Lazy;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.MaskFit;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.synthesis.mask.problem.Condition;
import org.beamsmith.synthesis.mask.problem.Evaluation;
import org.beamsmith.synthesis.mask.problem.Problem;
import org.beamsmith.synthesis.mask.problem.Settings;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;
import org.beamsmith.synthesis.mask.problem.Solution;

/**
 * The result of a design. Its figures are measured on the finished array's pattern, independently
 * of the solver. Over a frequency band or a scan range, they are those of the worst case.
 */
public abstract class DesignReport {
  /** Currents with a norm above this radiate a beam of 1 only by cancelling each other. */
  private static final double SUPERDIRECTIVE = 3;

  /** From this margin on, the verdict says that it could be spent on gain. */
  private static final double SPARE_DB = 3;

  final Solution solution;
  private final Settings settings;
  private final Evaluation best;
  private final Lazy<List<Built>> built = new Lazy<>(this::buildAll);

  /**
   * The finished array at one condition.
   *
   * @param name the condition in words
   * @param fit against the user's mask
   * @param gainDbi in a direction; the realised gain, where there are ports
   */
  record Built(String name, MaskFit fit, ToDoubleFunction<Direction> gainDbi) {}

  DesignReport(Solution solution) {
    this.solution = solution;
    this.settings = solution.problem().settings;
    this.best = solution.best();
  }

  abstract Built build(Condition condition);

  /** The complex weights of the finished array, one for each element. */
  public abstract Complex[] weights();

  /** The directivity at the peak in dBi, at the design frequency. */
  public abstract double directivityDbi();

  /** What else the verdict should say. */
  String remarks() {
    return "";
  }

  private List<Built> buildAll() {
    Mask judged = Problem.judgedBy(settings);
    return solution.problem().conditions.stream()
        .map(
            c -> {
              Mask mask =
                  settings.scan.length == 0
                      ? judged
                      : judged.mapped(b -> b.shifted(c.du(), c.dv()));
              return build(new Condition(c.frequency(), c.du(), c.dv(), mask, c.name()));
            })
        .toList();
  }

  private Built worst() {
    return built.get().stream()
        .reduce((a, b) -> b.fit().marginDb() < a.fit().marginDb() - 1e-6 ? b : a)
        .orElseThrow();
  }

  private Stream<Evaluation.WeightLimit> brokenLimits() {
    return best.weightLimits.stream().filter(limit -> !limit.met());
  }

  /** The pattern checked against each region of the mask. */
  public MaskFit fit() {
    return worst().fit();
  }

  /** The margin below the ceilings in dB; negative if the mask or a constraint is missed. */
  public double marginDb() {
    return brokenLimits()
        .mapToDouble(l -> Decibels.of(l.most() / l.value()))
        .reduce(fit().marginDb(), Math::min);
  }

  /** Whether the mask and every constraint on the excitation are met. */
  public boolean met() {
    return built.get().stream().allMatch(b -> b.fit().met()) && brokenLimits().findAny().isEmpty();
  }

  /**
   * Whether the solver proved that no design is better by more than 0.02 dB (0.1 dB for a large
   * array). If not, this is only the best design found.
   */
  public boolean provenOptimal() {
    return solution.proven()
        && marginDb() > best.marginDb() - 0.02
        && (settings.maxNorm < Settings.LOOSEST_NORM || currentNorm() < 0.9 * settings.maxNorm);
  }

  /** The most dB by which any design could beat this one's objective, if the solver proved it. */
  public OptionalDouble optimalityGapDb() {
    double bound = solution.bound();
    return bound > 0 && best.held
        ? OptionalDouble.of(Decibels.of(best.cost / bound))
        : OptionalDouble.empty();
  }

  /** The root of the sum of the squared currents, with the beam at 0 dB. */
  public double currentNorm() {
    return best.candidate.norm();
  }

  /**
   * The lowest gain in dBi at the mask's peaks or in its shaped beams. For an array with ports it
   * is the realised gain.
   */
  public double gainDbi() {
    return built.get().stream()
        .flatMapToDouble(
            b -> b.fit().compliance().weakestInBeam().stream().mapToDouble(b.gainDbi()))
        .min()
        .orElseGet(this::directivityDbi);
  }

  /** The taper loss in dB, relative to equal amplitudes on the same driven elements. */
  public double taperLossDb() {
    double[] sizes = best.candidate.weights().magnitudes();
    return Decibels.of(Math.sqrt(sizes.length) * Vectors.norm(sizes) / Vectors.sum(sizes));
  }

  /** The largest amplitude over the smallest, among the driven elements. */
  public double amplitudeRatio() {
    double[] sizes = best.candidate.weights().magnitudes();
    return Vectors.max(sizes) / Vectors.min(sizes);
  }

  /** The weights, scaled so that the largest amplitude is 1. */
  public Complex[] normalisedWeights() {
    double top = Vectors.max(best.candidate.weights().magnitudes());
    return Arrays.stream(weights()).map(w -> w.divide(top)).toArray(Complex[]::new);
  }

  @Override
  public String toString() {
    int driven = best.candidate.map().size();
    int all = weights().length;
    String limits =
        brokenLimits()
            .map(
                l ->
                    Text.format(
                        "A constraint is not met: the %s is %.3g, and its limit is %s.",
                        l.name(), l.value(), Text.number(l.most())))
            .collect(Collectors.joining(" "));
    return Stream.of(
            (driven < all ? driven + " of " : "") + all + " elements.",
            limits,
            fit().toString(),
            range(),
            allowance(),
            errors(),
            remarks(),
            standing(),
            solution.note(),
            figures(),
            advice())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String range() {
    String range = solution.problem().range.describe();
    double loss =
        built.get().stream()
            .flatMap(b -> b.fit().compliance().openLobes(true).stream())
            .mapToDouble(Peak::value)
            .max()
            .orElse(0);
    boolean beside = loss >= 0.005 && solution.problem().has(Kind.PEAK);
    return ((range.isEmpty()
                ? ""
                : "That is the worst case over " + range + ", at " + worst().name() + ".")
            + (beside
                ? " The beam's peak is up to "
                    + Text.fixed(loss, 2)
                    + " dB above its level in the specified direction."
                : ""))
        .strip();
  }

  /** Says so if the mask as it was given would fault the array for what the design allowed. */
  private String allowance() {
    double allowed = fit().mask().pointingLossDb();
    if (!met() || allowed == settings.mask.pointingLossDb()) {
      return "";
    }
    return build(new Condition(1, 0, 0, settings.mask, "")).fit().misses().stream()
        .filter(
            miss ->
                (miss.limit().kind() == Kind.BETWEEN || miss.limit().kind() == Kind.PEAK)
                    && -miss.roomDb() <= allowed + 1e-3)
        .findFirst()
        .map(
            miss ->
                Text.format(
                    "The pattern is %s dB higher at %s than in the specified beam direction."
                        + " mask.check counts that as a miss; this verdict allows it, as"
                        + " mask.withPointingLossDb(%s) does.",
                    Text.fixed(-miss.roomDb(), miss.roomDb() > -0.01 ? 3 : 2),
                    settings.mask.scale().describe(miss.direction()),
                    Text.number(allowed)))
        .orElse("");
  }

  private String errors() {
    double room = best.marginDb();
    return settings.error == 0
        ? ""
        : room >= 0
            ? "Allowing for the random errors, the margin is " + Text.fixed(room, 2) + " dB."
            : "Allowing for the random errors, the design misses the mask by "
                + Text.fixed(-room, 2)
                + " dB; use Tolerances to find the yield.";
  }

  private String standing() {
    String aim =
        switch (settings.objective) {
          case MARGIN, SMALLEST_WEIGHTS -> "";
          case GAIN -> " for gain";
          case EIRP -> " for a given peak element power";
        };
    double gap = optimalityGapDb().orElse(Double.POSITIVE_INFINITY);
    String found =
        "This is the best design found"
            + aim
            + (gap < 1 ? ", within " + Text.fixed(gap + 0.005, 2) + " dB of the optimum." : ".");
    return (provenOptimal() ? "This is a proven optimum" + aim + "." : found)
        + (currentNorm() > SUPERDIRECTIVE && isSuperdirective()
            ? Text.format(
                " It is superdirective, with a current norm of %.3g; consider maxCurrentNorm.",
                currentNorm())
            : "");
  }

  /** Weak elements need large weights too, without any cancelling. */
  private boolean isSuperdirective() {
    Condition nominal = solution.problem().nominal();
    double element =
        best.checks.get(0).beamPoints().stream()
            .mapToDouble(d -> best.candidate.map().strongestElement(nominal, d))
            .max()
            .orElse(1);
    return currentNorm() * element > SUPERDIRECTIVE || element == 0;
  }

  private String figures() {
    boolean ports = settings.array != null && settings.array.hasPorts();
    boolean varies = solution.problem().shaped() || settings.hasRange();
    String gain = (varies ? "lowest " : "") + (ports ? "realised " : "") + "gain in the beam ";
    try {
      // The pattern may peak far from the beam, and then its directivity flatters the design.
      boolean elsewhere =
          !solution.problem().shaped()
              && solution.problem().has(Kind.PEAK)
              && (settings.hasRange() || !settings.isLine())
              && directivityDbi() - gainDbi() > 0.1;
      return Text.format(
          "Directivity %s dBi%s, taper loss %s dB, amplitude ratio %s.",
          Text.fixed(directivityDbi(), 2),
          ports || elsewhere || (varies && settings.objective == Objective.GAIN)
              ? ", " + gain + Text.fixed(gainDbi(), 2) + " dBi"
              : "",
          Text.fixed(taperLossDb(), 2),
          amplitudeRatio() < 1e4
              ? Text.fixed(amplitudeRatio(), amplitudeRatio() < 10 ? 2 : 1)
              : "over 10000");
    } catch (NoSuchMeasureException e) {
      return "There is " + e.getMessage() + ".";
    }
  }

  private String advice() {
    boolean free = !settings.equalAmplitudes && !solution.problem().has(Kind.FIELD);
    boolean spare = Math.min(marginDb(), best.marginDb()) >= SPARE_DB;
    return free && solution.problem().pushes() && spare && solution.note().isEmpty()
        ? "To trade the margin for gain, add forGain()."
        : "";
  }
}
