package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Extent.Form;
import org.beamsmith.pattern.sphere.Frame;

/** Sources at points in space, each with its element. Those with the same element form a group. */
final class Radiators {
  /** Coordinates rounded to four decimals still lie in their plane. */
  private static final double FLAT = 2e-4;

  final Points places;
  final List<Group> groups;

  /** The array's own axes, which turn with it. */
  final Frame pose;

  /** The sources that have one element. */
  static final class Group {
    final Element element;
    final int[] members;

    Group(Element element, int[] members) {
      this.element = element;
      this.members = members;
    }
  }

  private Radiators(Points places, List<Group> groups, Frame pose) {
    this.places = places;
    this.groups = groups;
    this.pose = pose;
  }

  static Radiators of(Points places, IntFunction<Element> element, Frame pose) {
    Map<Element, IntStream.Builder> members = new LinkedHashMap<>();
    Element last = element.apply(0);
    IntStream.Builder group = members.computeIfAbsent(last, key -> IntStream.builder());
    for (int n = 0; n < places.size(); n++) {
      if (!element.apply(n).equals(last)) {
        last = element.apply(n);
        group = members.computeIfAbsent(last, key -> IntStream.builder());
      }
      group.add(n);
    }
    Check.that(
        members.keySet().stream().map(e -> e.field().polarised()).distinct().count() == 1,
        "some elements have a polarisation and some have none; their fields cannot be added");
    return new Radiators(
        places,
        members.entrySet().stream()
            .map(e -> new Group(e.getKey(), e.getValue().build().toArray()))
            .toList(),
        pose);
  }

  List<Element> elements() {
    Element[] all = new Element[places.size()];
    groups.forEach(group -> Arrays.stream(group.members).forEach(n -> all[n] = group.element));
    return List.of(all);
  }

  Radiators movedTo(Points other) {
    return new Radiators(other, groups, pose);
  }

  Radiators turned(Frame turn) {
    return new Radiators(
        places.map(p -> turn.vector(p[0], p[1], p[2])),
        changed(element -> new Element(element.field(), turn.outOf(element.axes()))),
        turn.outOf(pose));
  }

  Radiators atFrequency(double ratio) {
    return new Radiators(
        places.map(p -> Vectors.times(p, ratio)),
        changed(element -> new Element(element.field().atFrequency(ratio), element.axes())),
        pose);
  }

  private List<Group> changed(UnaryOperator<Element> change) {
    return groups.stream()
        .map(group -> new Group(change.apply(group.element), group.members))
        .toList();
  }

  Element first() {
    return groups.get(0).element;
  }

  double elementWidth() {
    return groups.stream().mapToDouble(group -> group.element.field().width()).max().orElseThrow();
  }

  /** The layout of the ports; or, of a single wire, that of its parts. */
  Layout layout(Points ports) {
    return Layout.of(ports.size() > 1 ? ports : places, FLAT, pose, first().axes().z());
  }

  /** The extent, with every mirror that the layout allows. */
  Extent extent(Layout layout) {
    Frame frame = layout.frame();
    Frame own = first().axes();
    Form form = Form.ANY;
    List<Direction> mirrors = List.of();
    if (layout.dimensions() == 1) {
      form = Form.LINE;
      mirrors = mirrorsAlong(frame.z(), frame.x(), frame.y(), own.x(), own.y(), own.z());
    } else if (groups.stream()
        .allMatch(
            g -> g.element.field().frontOnly() && g.element.axes().z().dot(own.z()) > 1 - 1e-14)) {
      form = Form.FRONT;
      frame = Frame.about(own.z(), frame.x(), own.x());
    } else if (layout.dimensions() != 3) {
      form = Form.MIRRORED;
      frame = layout.dimensions() == 0 ? own : frame;
      mirrors = List.of(frame.z());
    }
    Points local = places.in(frame);
    return new Extent(
        frame,
        local.diameter(true) + elementWidth(),
        local.diameter(false) + elementWidth(),
        form,
        mirrors);
  }

  private static List<Direction> mirrorsAlong(Direction line, Direction... normals) {
    List<Direction> kept = new ArrayList<>();
    for (Direction normal : normals) {
      if (Math.abs(normal.dot(line)) < 1e-9
          && kept.stream().noneMatch(k -> Math.abs(k.dot(normal)) > 1 - 1e-9)) {
        kept.add(normal);
      }
    }
    return kept;
  }
}
