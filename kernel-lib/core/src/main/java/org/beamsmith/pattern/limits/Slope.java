package org.beamsmith.pattern.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.extrema.Breaks;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;

/**
 * The level of a ceiling that varies with the direction.
 *
 * @param levelDb the level, in the ceiling's own zone
 * @param lowestDb its least value there
 * @param highestDb its greatest
 * @param jumps along a cut, the directions on either side of each jump
 */
record Slope(
    ToDoubleFunction<Direction> levelDb, double lowestDb, double highestDb, List<Direction> jumps) {
  /** A jump is seen from this far to either side of it, in u or in degrees of phi. */
  private static final double BESIDE = 1e-10;

  /** Surveys a user's function. It must be finite, and no higher than the beam. */
  static Slope of(Zone zone, Mask.Scale scale, ToDoubleFunction<Direction> given) {
    Level levelDb =
        d -> {
          double db = given.applyAsDouble(d);
          if (!(db >= -200 && db <= 1e-6)) {
            throw Check.failure(
                "levelDb is %s at %s; a sloping ceiling counts from the beam's peak, so it must be"
                    + " from -200 to 0 dB. From an envelope in dBi, subtract the peak gain",
                db, scale.describe(d));
          }
          return db;
        };
    List<Direction> jumps = new ArrayList<>();
    if (zone instanceof Zone.Arc arc) {
      for (double place : Breaks.find(x -> levelDb.at(arc.at(x)), arc.from(), arc.to())) {
        jumps.addAll(List.of(arc.at(place - BESIDE), arc.at(place + BESIDE)));
      }
    }
    return new Slope(
        levelDb::at,
        -highest(zone, jumps, d -> -levelDb.at(d)),
        highest(zone, jumps, levelDb),
        jumps);
  }

  private static double highest(Zone zone, List<Direction> jumps, Level f) {
    Extent fine = Extent.of(zone instanceof Zone.Arc ? 100 : 9);
    return Stream.concat(
            zone.maxima(f, fine).stream().map(Peak::direction),
            Stream.concat(jumps.stream(), zone.grid(fine, 1).stream()))
        .mapToDouble(f::at)
        .max()
        .orElseThrow();
  }

  /** Its range in words, to a hundredth of a dB. */
  String levels() {
    String high = Text.number(Math.rint(100 * highestDb) / 100);
    String low = Text.number(Math.rint(100 * lowestDb) / 100);
    return (high.equals(low) ? low : high + " to " + low) + " dB";
  }

  String name() {
    return "ceiling of " + levels();
  }

  Slope lowered(double byDb) {
    return new Slope(
        d -> levelDb.applyAsDouble(d) - byDb, lowestDb - byDb, highestDb - byDb, jumps);
  }

  /** Moved by du along a line, with the way back from a direction to where it came from. */
  Slope moved(UnaryOperator<Direction> back, double du) {
    return new Slope(
        d -> levelDb.applyAsDouble(back.apply(d)),
        lowestDb,
        highestDb,
        jumps.stream().map(d -> alongLine(d, du)).toList());
  }

  static Direction alongLine(Direction d, double du) {
    return new Zone.Arc(Axis.U, -1, 1).at(Math.max(-1, Math.min(1, d.z() + du)));
  }
}
