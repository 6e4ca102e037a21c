package org.beamsmith.pattern.sphere;

import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.pattern.Direction;

/**
 * The size and symmetry of a source, which say where and how finely its pattern is searched.
 *
 * @param frame z is the source's own axis: a flat array's normal, or a line's direction
 * @param width its diameter in wavelengths
 * @param girth its diameter across z
 * @param form what the pattern is known to be like
 * @param mirrors the normals of planes that hold every element and mirror the pattern
 */
public record Extent(Frame frame, double width, double girth, Form form, List<Direction> mirrors) {
  /** What a pattern is known to be like. */
  public enum Form {
    /** Nothing is known. */
    ANY,

    /** The elements lie on z, so that lobes are cones round it. */
    LINE,

    /** Below the plane it is the image of what is above. */
    MIRRORED,

    /** Below the plane it is zero. */
    FRONT
  }

  /** A source of this diameter in wavelengths, of which nothing else is known. */
  public static Extent of(double width) {
    return new Extent(Frame.GLOBAL, width, width, Form.ANY, List.of());
  }

  /** Whether the half of the sphere round z tells all. */
  public boolean isHalf() {
    return form == Form.MIRRORED || form == Form.FRONT;
  }

  /** The same source, for a search that may not rely on its symmetry. */
  public Extent whole() {
    return isHalf() ? new Extent(frame, width, girth, Form.ANY, List.of()) : this;
  }

  /** The direction, or its image if it lies in the half that is not searched. */
  public Direction folded(Direction d) {
    return isHalf() && d.dot(frame.z()) < 0 ? Frame.reflected(d, frame.z()) : d;
  }

  /** Refuses a source that is too large to search or integrate. */
  void checkSize() {
    if (form == Form.LINE) {
      Check.range(
          "the linear source's length in wavelengths, to be measured on the sphere",
          width,
          0,
          Limits.LINE_ON_SPHERE * 8 / (8 + 4 * Math.max(0, girth - 2)));
    } else {
      Check.range("the source's diameter in wavelengths", width, 0, Limits.DIAMETER);
    }
  }
}
