package org.beamsmith.pattern.sphere;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.cut.Beam;
import org.beamsmith.pattern.cut.Cues;

/** The lobes on a circle through a beam, by the rules of any other cut. */
final class Section {
  private static final double ON_AXIS_DEG = 1e-4;

  final Beam beam;
  private final DoubleFunction<Direction> path;

  private Section(
      Radiation source,
      Axis axis,
      DoubleFunction<Direction> path,
      ToDoubleFunction<Direction> place,
      Direction top) {
    Aim aim = source.aim();
    Level magnitude = source.magnitude();
    double lobes = source.extent().width() * (axis == Axis.U ? 2 : 2 * Math.PI);
    Cues cues = source.cues(path, place.applyAsDouble(aim.toward()));
    this.path = path;
    this.beam =
        new Beam(
            axis,
            x -> magnitude.at(path.apply(x)),
            512 + (int) (10 * lobes),
            Radiation.ROUNDING * source.field().scale(),
            cues.pinnedAt(place.applyAsDouble(top)));
  }

  /** The great circle from a beam towards the source's own axis. */
  static Section alongScan(Radiation source, Direction top) {
    Frame axes = source.extent().frame();
    return of(source, Circle.through(snapped(top, axes), axes.z(), axes.x()));
  }

  /** The circle at right angles to that: a great one, or round a line the beam's own cone. */
  static Section acrossScan(Radiation source, Direction beam) {
    Frame axes = source.extent().frame();
    Direction top = snapped(beam, axes);
    Frame heading = Frame.about(top, axes.z(), axes.x());
    double off = top.angleDegTo(axes.z());
    return source.extent().form() == Extent.Form.LINE && Math.abs(off - 90) < 90 - ON_AXIS_DEG
        ? whole(source, new Circle(Frame.about(axes.z(), top), off))
        : of(source, Circle.through(top, heading.y()));
  }

  /** So near the axis, the azimuth of a beam is rounding error. */
  static Direction snapped(Direction beam, Frame axes) {
    return Stream.of(axes.z(), Frame.opposite(axes.z()))
        .filter(pole -> pole.angleDegTo(beam) < ON_AXIS_DEG)
        .findFirst()
        .orElse(beam);
  }

  /** A great circle that starts on the beam. Where half of it tells all, only that half. */
  static Section of(Radiation source, Circle circle) {
    Extent extent = source.extent();
    Direction pole = extent.frame().z();
    double tilt = Math.abs(circle.frame().z().dot(pole));
    // A beam that reaches the ground ends there.
    if (extent.isHalf() && !source.field().stance().ground() && tilt < 1 - 1e-9) {
      Frame middle = Frame.about(circle.frame().z(), pole);
      return half(source, middle.x(), middle.y(), circle);
    }
    if (extent.form() == Extent.Form.LINE && tilt < 1e-9 && endsOnAxis(source, circle)) {
      return half(source, Frame.about(pole, circle.at(0), circle.at(90)).x(), pole, circle);
    }
    return whole(source, circle);
  }

  /** Whether beyond a line's axis the circle only repeats itself, or has no field. */
  private static boolean endsOnAxis(Radiation source, Circle circle) {
    Level magnitude = source.magnitude();
    double axis = circle.angleDegOf(source.extent().frame().z());
    double[] angles = {3, 17, 41, 73, 97, 131, 167};
    double[] before = Vectors.map(angles, a -> magnitude.at(circle.at(axis - a)));
    double[] after = Vectors.map(angles, a -> magnitude.at(circle.at(axis + a)));
    return Stream.of(before, after, Vectors.plus(before, -1, after))
        .anyMatch(side -> Vectors.maxAbs(side) <= 1e-9 * source.field().scale());
  }

  private static Section half(Radiation source, Direction middle, Direction end, Circle circle) {
    Frame axes = Frame.about(end, middle);
    return new Section(
        source,
        Axis.U,
        u -> axes.along(Math.sqrt((1 - u) * (1 + u)), 0, u),
        d -> Math.max(-1, Math.min(1, d.dot(end))),
        circle.at(0));
  }

  static Section whole(Radiation source, Circle circle) {
    return new Section(source, Axis.PHI_DEG, circle::at, circle::angleDegOf, circle.at(0));
  }

  /** The other half of a difference beam, if this circle shows one. */
  Optional<Direction> twin() {
    return beam.twinDirection().stream().mapToObj(path).findFirst();
  }
}
