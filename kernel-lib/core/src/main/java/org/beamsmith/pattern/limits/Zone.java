package org.beamsmith.pattern.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Turns;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.Level;
import org.beamsmith.pattern.sphere.Peak;
import org.beamsmith.pattern.sphere.SphereMaxima;

/** A set of directions: an interval of u, an arc of phi, an area of the sphere, or one point. */
public sealed interface Zone {
  /** Whether a direction lies in it, or on its edge. */
  boolean contains(Direction d);

  /** The local maxima of a function, those on the edge included. */
  List<Peak> maxima(Level f, Extent extent);

  /** Directions spread over it and its edge, so many to the width of a lobe. */
  List<Direction> grid(Extent extent, double perLobe);

  /** The same set after a beam has been steered by this much in u and v; empty if not visible. */
  Optional<Zone> shifted(double du, double dv);

  /** Whether it is a single direction. */
  boolean isPoint();

  /** For a single direction: pairs a small angle to either side, one for each way it can move. */
  List<List<Direction>> neighbours(double step);

  /**
   * A stretch of a cut.
   *
   * @param axis u in the plane of z and +x, or phi round the x-y plane
   * @param from where it starts
   * @param to where it ends; on the circle that may be past 360
   */
  record Arc(Axis axis, double from, double to) implements Zone {
    private static final double EDGE = 1e-11;

    /** The direction at a place on the axis. */
    public Direction at(double place) {
      return axis == Axis.U
          ? Direction.of(Math.sqrt(Math.max(0, (1 - place) * (1 + place))), 0, place)
          : Direction.of(Turns.cos(place / 360), Turns.sin(place / 360), 0);
    }

    /** The place of a direction, counted on from the start. */
    public double place(Direction d) {
      if (axis == Axis.U) {
        return d.z();
      }
      double phi = d.phiDeg();
      return phi - 360 * Math.floor((phi - from + EDGE) / 360);
    }

    /** Its length in lobes. */
    private double lobes(Extent extent) {
      return (axis == Axis.U ? to - from : Math.toRadians(to - from)) * (extent.width() + 1);
    }

    @Override
    public boolean contains(Direction d) {
      double place = place(d);
      return place >= from - EDGE && place <= to + EDGE;
    }

    @Override
    public List<Peak> maxima(Level f, Extent extent) {
      List<Extremum> turns =
          isPoint()
              ? List.of()
              : Extrema.maxima(x -> f.at(at(x)), from, to, 16 + (int) (10 * lobes(extent)), 0);
      return turns.isEmpty()
          ? List.of(new Peak(at(from), f.at(at(from))))
          : turns.stream().map(e -> new Peak(at(e.x()), e.value())).toList();
    }

    @Override
    public List<Direction> grid(Extent extent, double perLobe) {
      int count = 1 + (int) Math.ceil(perLobe * lobes(extent));
      return Arrays.stream(Vectors.spaced(from, to, count)).mapToObj(this::at).toList();
    }

    /** What reached the edge of visible space still does. */
    @Override
    public Optional<Zone> shifted(double du, double dv) {
      double start = from == -1 && !isPoint() ? -1 : Math.max(-1, from + du);
      double end = to == 1 && !isPoint() ? 1 : Math.min(1, to + du);
      return start <= end ? Optional.of(new Arc(axis, start, end)) : Optional.empty();
    }

    @Override
    public boolean isPoint() {
      return from == to;
    }

    @Override
    public List<List<Direction>> neighbours(double step) {
      double by = axis == Axis.U ? step : Math.toDegrees(step);
      return axis == Axis.U && Math.abs(from) + step >= 1
          ? List.of()
          : List.of(List.of(at(from - by), at(from + by)));
    }
  }

  /**
   * One direction on the sphere.
   *
   * @param direction which
   */
  record Point(Direction direction) implements Zone {
    @Override
    public boolean contains(Direction d) {
      return direction.angleDegTo(d) < 1e-7;
    }

    @Override
    public List<Peak> maxima(Level f, Extent extent) {
      return List.of(new Peak(direction, f.at(direction)));
    }

    @Override
    public List<Direction> grid(Extent extent, double perLobe) {
      return List.of(direction);
    }

    @Override
    public Optional<Zone> shifted(double du, double dv) {
      double u = direction.x() + du;
      double v = direction.y() + dv;
      return Math.hypot(u, v) <= 1
          ? Optional.of(new Point(Direction.ofUv(u, v)))
          : Optional.empty();
    }

    @Override
    public boolean isPoint() {
      return true;
    }

    @Override
    public List<List<Direction>> neighbours(double step) {
      Frame axes = Frame.facing(direction);
      return List.of(
          List.of(axes.along(-step, 0, 1), axes.along(step, 0, 1)),
          List.of(axes.along(0, -step, 1), axes.along(0, step, 1)));
    }
  }

  /**
   * An area of the sphere.
   *
   * @param region which
   */
  record Area(Region region) implements Zone {
    @Override
    public boolean contains(Direction d) {
      return region.contains(d);
    }

    @Override
    public List<Peak> maxima(Level f, Extent extent) {
      return SphereMaxima.within(f, region, extent.whole());
    }

    /** Rings round the source's axis: for a flat source, equally spaced in the sine. */
    @Override
    public List<Direction> grid(Extent extent, double perLobe) {
      double density = perLobe * (extent.width() + 1);
      int rings = (int) Math.ceil(density * (extent.isHalf() ? 1 : Math.PI / 2));
      List<Direction> all = new ArrayList<>();
      for (int i = -rings; i <= rings; i++) {
        double share = 1 - Math.abs(i) / (double) rings;
        double sine = extent.isHalf() ? share : Turns.sin(share / 4);
        double cosine = Math.signum(i) * Math.sqrt(Math.max(0, 1 - sine * sine));
        int count =
            Math.max(1, 2 * (int) Math.ceil(Math.PI * sine * perLobe * (extent.girth() + 1)));
        for (int k = 0; k < count; k++) {
          double turns = (k + 0.5 * (i % 2)) / count;
          all.add(extent.frame().along(sine * Turns.cos(turns), sine * Turns.sin(turns), cosine));
        }
      }
      for (DoubleFunction<Direction> edge : region.edges()) {
        double degrees =
            Vectors.sum(
                Vectors.of(16, k -> edge.apply(k / 16.0).angleDegTo(edge.apply((k + 1) / 16.0))));
        int count = 4 + 2 * (int) (0.6 * Math.toRadians(degrees) * density);
        IntStream.range(0, count).forEach(k -> all.add(edge.apply(k / (double) count)));
      }
      return all.stream().filter(region::contains).toList();
    }

    @Override
    public Optional<Zone> shifted(double du, double dv) {
      return Optional.of(new Area(region.shifted(du, dv)));
    }

    @Override
    public boolean isPoint() {
      return false;
    }

    @Override
    public List<List<Direction>> neighbours(double step) {
      return List.of();
    }
  }
}
