package org.beamsmith.pattern.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.extrema.Extrema;
import org.beamsmith.numeric.extrema.Extremum;
import org.beamsmith.numeric.extrema.Scalar;
import org.beamsmith.pattern.Axis;

/** The maxima and minima of a cut in turn. On the circle they run round three times. */
final class TurningPoints {
  /** How many there are in one turn; 0 if the cut has ends, or is constant. */
  final int period;

  private final List<Extremum> points;

  TurningPoints(Axis axis, DoubleUnaryOperator magnitude, int cells, double rounding, Cues cues) {
    List<Extremum> found =
        axis == Axis.U
            ? withQuietEnds(
                aboveScatter(Extrema.find(magnitude, -1, 1, cells, rounding), cues), cues)
            : oneTurn(magnitude, cells, rounding, cues);
    if (found.isEmpty()) {
      found = List.of(new Extremum(cues.aim(), magnitude.applyAsDouble(cues.aim()), true));
    }
    this.period = axis == Axis.U || found.size() == 1 ? 0 : found.size();
    this.points = period == 0 ? found : threeTurns(found);
  }

  /** Cuts the circle at its lowest sample, so that no lobe straddles the cut. */
  private static List<Extremum> oneTurn(
      DoubleUnaryOperator f, int cells, double rounding, Cues cues) {
    double step = 360.0 / cells;
    double lowest = step * Vectors.argMax(Vectors.of(cells, i -> -f.applyAsDouble(i * step)));
    double cut =
        Scalar.argMax(x -> -Math.pow(f.applyAsDouble(x), 2), lowest - step, lowest, lowest + step);
    List<Extremum> found = new ArrayList<>(Extrema.find(f, cut, cut + 360, cells, rounding));
    // The cut is a minimum only to within rounding, which may leave a sliver of a lobe at an end.
    while (!found.isEmpty() && found.get(0).maximum()) {
      found.remove(0);
    }
    if (found.isEmpty()) {
      return found;
    }
    int spare = found.get(found.size() - 1).maximum() ? 2 : 1;
    found.subList(found.size() - spare, found.size()).clear();
    if (found.isEmpty()) {
      return found;
    }
    found.add(new Extremum(found.get(0).x() + 360, found.get(0).value(), false));
    List<Extremum> kept = aboveScatter(found, cues);
    return kept.subList(0, kept.size() - 1);
  }

  /** Drops each wiggle within the noise that lies between its neighbours, as in rainflow counts. */
  private static List<Extremum> aboveScatter(List<Extremum> found, Cues cues) {
    if (cues.isExact()) {
      return found;
    }
    List<Extremum> kept = new ArrayList<>();
    for (Extremum next : found) {
      kept.add(next);
      for (int n = kept.size(); n >= 4; n -= 2) {
        double wiggle = rise(kept, n - 3);
        if (wiggle > rise(kept, n - 4)
            || wiggle > rise(kept, n - 2)
            || !isNoise(kept, n - 3, cues)) {
          break;
        }
        kept.subList(n - 3, n - 1).clear();
      }
    }
    return kept;
  }

  private static List<Extremum> withQuietEnds(List<Extremum> found, Cues cues) {
    int from = 0;
    int to = found.size();
    while (to - from > 2
        && isNoise(found, from, cues)
        && rise(found, from) <= rise(found, from + 1)) {
      from++;
    }
    while (to - from > 2
        && isNoise(found, to - 2, cues)
        && rise(found, to - 2) <= rise(found, to - 3)) {
      to--;
    }
    return found.subList(from, to);
  }

  private static double rise(List<Extremum> list, int i) {
    return Math.abs(list.get(i + 1).value() - list.get(i).value());
  }

  private static boolean isNoise(List<Extremum> list, int i, Cues cues) {
    Extremum top = list.get(list.get(i).maximum() ? i : i + 1);
    return rise(list, i) < cues.scatter().applyAsDouble(top.x());
  }

  private static List<Extremum> threeTurns(List<Extremum> turn) {
    return IntStream.of(-360, 0, 360)
        .boxed()
        .flatMap(
            shift -> turn.stream().map(e -> new Extremum(e.x() + shift, e.value(), e.maximum())))
        .toList();
  }

  int size() {
    return points.size();
  }

  boolean has(int i) {
    return i >= 0 && i < points.size();
  }

  /** Not wrapped on the circle. */
  double place(int i) {
    return points.get(i).x();
  }

  double value(int i) {
    return points.get(i).value();
  }

  boolean isMaximum(int i) {
    return points.get(i).maximum();
  }

  /** Each point once: on the circle, those of the middle turn. */
  IntStream once() {
    return period == 0 ? IntStream.range(0, size()) : IntStream.range(period, 2 * period);
  }

  IntStream maxima() {
    return once().filter(this::isMaximum);
  }

  /** The maximum of the lobe that holds a direction. */
  int holding(double direction) {
    double x =
        period == 0 ? direction : direction - 360 * Math.floor((direction - place(period)) / 360);
    int before = once().filter(i -> place(i) <= x).max().orElse(period);
    return isMaximum(before) ? before : has(before + 1) ? before + 1 : before - 1;
  }
}
