package org.beamsmith.synthesis.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.synthesis.mask.problem.Settings.Objective;

/** What low sidelobes cost: the most gain that a design can have at each level of its ceilings. */
public final class GainCurve {
  private static final int POINTS = 9;

  /** Uniform weights reach about this level, so a higher ceiling gains nothing. */
  private static final double HIGHEST_DB = -13;

  private static final double LOWEST_DB = -60;

  private final double[] levelsDb;
  private final List<DesignReport> designs;

  private GainCurve(double[] levelsDb, List<DesignReport> designs) {
    this.levelsDb = levelsDb;
    this.designs = designs;
  }

  static GainCurve of(DesignOptions<?> design, double[] given) {
    Mask mask = design.settings.mask;
    double top =
        mask.bounds().stream()
            .filter(bound -> bound.kind() == Kind.CEILING)
            .mapToDouble(Bound::highestDb)
            .max()
            .orElseThrow(() -> Check.failure("gainAgainstSidelobes needs a mask with a ceiling"));
    double[] levels =
        Vectors.distinct(Vectors.map(given, level -> Check.levelDb("a level", level)));
    if (levels.length == 0) {
      double margin = design.with(s -> s.objective = Objective.MARGIN).solve().marginDb();
      double lowest = Math.max(Math.min(LOWEST_DB, top), top - margin + 0.1);
      levels = Vectors.spaced(lowest, Math.max(HIGHEST_DB, lowest / 2), POINTS);
    }
    DoubleStream.Builder met = DoubleStream.builder();
    List<DesignReport> designs = new ArrayList<>();
    for (double level : levels) {
      Mask moved =
          mask.mapped(b -> Optional.of(b.kind() == Kind.CEILING ? b.lowered(top - level) : b));
      DesignReport report = design.with(s -> s.mask = moved).forGain().solve();
      if (report.met()) {
        met.add(level);
        designs.add(report);
      }
    }
    Check.that(!designs.isEmpty(), "no design meets the mask at any of these levels");
    return new GainCurve(met.build().toArray(), designs);
  }

  /** The levels in dB that could be met, ascending. */
  public double[] levelsDb() {
    return levelsDb.clone();
  }

  /** The gain in dBi at each sidelobe level, as {@link DesignReport#gainDbi} gives it. */
  public double[] gainsDbi() {
    return designs.stream().mapToDouble(DesignReport::gainDbi).toArray();
  }

  /** The design at each sidelobe level. */
  public List<DesignReport> designs() {
    return List.copyOf(designs);
  }

  @Override
  public String toString() {
    int last = levelsDb.length - 1;
    return Text.format(
        "The gain runs from %s dBi with sidelobes at %s dB to %s dBi at %s dB.",
        Text.fixed(designs.get(0).gainDbi(), 2),
        Text.fixed(levelsDb[0], 1),
        Text.fixed(designs.get(last).gainDbi(), 2),
        Text.fixed(levelsDb[last], 1));
  }
}
