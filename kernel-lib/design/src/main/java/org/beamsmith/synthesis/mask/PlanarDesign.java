package org.beamsmith.synthesis.mask;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.synthesis.mask.problem.Settings;

/**
 * The optimal currents of a planar array for a pencil beam, with one sidelobe limit outside a
 * circle round the beam. Start it with {@link Design#planar}. For any other option, make a {@link
 * Mask} with regions and use {@link Design#on}.
 *
 * <pre>{@code
 * Design.planar(layout).peakAt(0.3, 0).belowOutside(0.25, -30).nullAt(-0.4, 0.2).solve()
 * }</pre>
 */
public final class PlanarDesign {
  private final PlanarArray layout;
  private double peakU;
  private double peakV;
  private double radius;
  private double levelDb;
  private double maxNorm = Settings.LOOSEST_NORM;
  private List<double[]> nulls = List.of();

  PlanarDesign(PlanarArray layout) {
    Check.count("the number of elements in layout", layout.size(), 2, DesignOptions.MOST_ELEMENTS);
    this.layout = layout;
  }

  private PlanarDesign with(Consumer<PlanarDesign> change) {
    PlanarDesign copy = new PlanarDesign(layout);
    copy.peakU = peakU;
    copy.peakV = peakV;
    copy.radius = radius;
    copy.levelDb = levelDb;
    copy.maxNorm = maxNorm;
    copy.nulls = nulls;
    change.accept(copy);
    return copy;
  }

  /** The direction of the beam's peak, at 0 dB. The default is broadside. */
  public PlanarDesign peakAt(double u, double v) {
    Check.range("the length of (u, v)", Math.hypot(u, v), 0, 1);
    return with(
        d -> {
          d.peakU = u;
          d.peakV = v;
        });
  }

  /** The direction of the peak, as theta degrees from the normal and phi degrees from x. */
  public PlanarDesign peakAtDeg(double thetaDeg, double phiDeg) {
    Direction d = Direction.ofDeg(Check.range("thetaDeg", thetaDeg, 0, 90), phiDeg);
    return peakAt(d.x(), d.y());
  }

  /** A null at theta degrees from the normal and phi degrees from x, at least 100 dB deep. */
  public PlanarDesign nullAtDeg(double thetaDeg, double phiDeg) {
    Direction d = Direction.ofDeg(Check.range("thetaDeg", thetaDeg, 0, 90), phiDeg);
    return nullAt(d.x(), d.y());
  }

  /** A ceiling in dB everywhere further than a radius, in u and v, from the peak. */
  public PlanarDesign belowOutside(double radius, double levelDb) {
    return with(
        d -> {
          d.radius = Check.range("radius", Check.positive("radius", radius), 0, 0.99);
          d.levelDb = Check.levelDb("levelDb", levelDb);
        });
  }

  /** A null, at least 100 dB deep. */
  public PlanarDesign nullAt(double u, double v) {
    Check.range("the length of (u, v)", Math.hypot(u, v), 0, 1);
    return with(
        d -> d.nulls = Stream.concat(nulls.stream(), Stream.of(new double[] {u, v})).toList());
  }

  /** Limits the root of the sum of the squared currents, with the beam at 0 dB. */
  public PlanarDesign maxCurrentNorm(double norm) {
    return with(
        d ->
            d.maxNorm =
                Check.range("norm", Check.positive("norm", norm), 0, Settings.LOOSEST_NORM));
  }

  /** Finds the currents. */
  public PlanarResult solve() {
    Check.that(radius > 0, "the design has no ceiling; call belowOutside(radius, levelDb)");
    Mask mask =
        Mask.create()
            .peakAt(peakU, peakV)
            .below(Region.disc(peakU, peakV, radius).outside(), levelDb);
    for (double[] at : nulls) {
      mask = mask.nullAt(at[0], at[1]);
    }
    return new PlanarResult(Design.to(mask).on(layout).maxCurrentNorm(maxNorm).solution(), layout);
  }

  @Override
  public String toString() {
    return Text.format(
        "Design.planar(%s).peakAt(%s, %s)%s%s%s\nNothing is designed yet: call solve().",
        layout,
        Text.number(peakU),
        Text.number(peakV),
        radius > 0
            ? ".belowOutside(" + Text.number(radius) + ", " + Text.number(levelDb) + ")"
            : "",
        nulls.stream()
            .map(at -> ".nullAt(" + Text.number(at[0]) + ", " + Text.number(at[1]) + ")")
            .collect(Collectors.joining()),
        maxNorm < Settings.LOOSEST_NORM ? ".maxCurrentNorm(" + Text.number(maxNorm) + ")" : "");
  }
}
