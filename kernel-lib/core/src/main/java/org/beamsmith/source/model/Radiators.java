package org.beamsmith.source.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.sphere.Extent;
import org.beamsmith.pattern.sphere.Extent.Form;
import org.beamsmith.pattern.sphere.Frame;
import org.beamsmith.pattern.sphere.VectorField;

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
    Map<VectorField, VectorField> tuned = new HashMap<>();
    return new Radiators(
        places.map(p -> Vectors.times(p, ratio)),
        changed(
            e ->
                new Element(
                    tuned.computeIfAbsent(e.field(), field -> field.atFrequency(ratio)), e.axes())),
        pose);
  }

  private List<Group> changed(UnaryOperator<Element> change) {
    return groups.stream()
        .map(group -> new Group(change.apply(group.element), group.members))
        .toList();
  }

  /**
   * The elements of all sub-arrays, each in its place.
   *
   * @param radiators the elements
   * @param owner the sub-array that each belongs to
   * @param currents the current of each, for a weight of 1 on its sub-array
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Opened(Radiators radiators, int[] owner, Phasors currents) {}

  /** Whether the elements are sub-arrays. Either all are or none is. */
  boolean areSubarrays() {
    return first().field() instanceof Subarray;
  }

  Opened opened() {
    long count =
        groups.stream()
            .mapToLong(
                g -> (long) g.members.length * ((Subarray) g.element.field()).currents.size())
            .sum();
    int[] owner =
        new int
            [Check.count(
                "the number of elements in all sub-arrays", count, 1, 4 * Limits.ELEMENTS)];
    Points all =
        new Points(new double[owner.length], new double[owner.length], new double[owner.length]);
    Element[] elements = new Element[owner.length];
    Phasors currents = new Phasors(owner.length);
    int next = 0;
    for (Group group : groups) {
      Subarray subarray = (Subarray) group.element.field();
      Radiators inner = subarray.manifold.sources().turned(group.element.axes());
      List<Element> kinds = inner.elements();
      for (int n : group.members) {
        currents.set(next, subarray.currents);
        for (int k = 0; k < kinds.size(); k++, next++) {
          all.x[next] = places.x[n] + inner.places.x[k];
          all.y[next] = places.y[n] + inner.places.y[k];
          all.z[next] = places.z[n] + inner.places.z[k];
          elements[next] = kinds.get(k);
          owner[next] = n;
        }
      }
    }
    return new Opened(of(all, k -> elements[k], pose), owner, currents);
  }

  /** The least cosine of the angle between the first element's broadside and another's. */
  double agreement(boolean eitherSide) {
    return groups.stream()
        .mapToDouble(group -> group.element.axes().z().dot(first().axes().z()))
        .map(cosine -> eitherSide ? Math.abs(cosine) : cosine)
        .min()
        .orElseThrow();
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
    } else if (agreement(false) > 1 - 1e-14
        && groups.stream().allMatch(g -> g.element.field().frontOnly())) {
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
