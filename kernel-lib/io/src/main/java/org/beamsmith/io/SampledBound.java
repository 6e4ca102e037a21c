package org.beamsmith.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.numeric.Work;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;
import org.beamsmith.pattern.sphere.Extent;

/**
 * The function of one region of a mask, as cubic pieces. A piece that misses the function is
 * halved, until none does or there are too many. Ceilings and bands are sampled in dB, and a field
 * as it is. Along a cut x is the mask's own scale; on the sphere x is theta and y is phi.
 */
final class SampledBound {
  /** A tenth of the precision to which a mask's check holds a limit. */
  private static final double TOLERANCE_DB = 1e-4;

  /** A piece that still misses by more than this holds a jump, and takes its lowest value. */
  private static final double JUMP_DB = 0.1;

  static final int MOST_PIECES = 8192;
  private static final int MOST_HALVINGS = 44;

  final List<Piece> pieces = new ArrayList<>();

  /** The largest error of the limit that was found, away from any jump. */
  double errorDb;

  /** The longest side of a piece that holds a jump, and so how well that is placed. */
  double jumpWidth;

  private final Bound bound;

  /** A piece with the places in the region where it was tried, each as x, y and the true value. */
  private record Trial(Piece piece, List<double[]> probes, double errorDb) {}

  SampledBound(Bound bound) {
    this.bound = bound;
    Piece whole = whole();
    List<Trial> open = List.of(trial(whole, probed(firstPlaces(whole))));
    for (int halvings = 0; !open.isEmpty(); halvings++) {
      long missing = open.stream().filter(t -> t.errorDb() > TOLERANCE_DB).count();
      boolean last =
          halvings == MOST_HALVINGS || pieces.size() + open.size() + missing > MOST_PIECES;
      List<Trial> next = new ArrayList<>();
      for (Trial trial : open) {
        Work.checkInterrupt();
        if (last || trial.errorDb() <= TOLERANCE_DB || isIndivisible(trial.piece())) {
          keep(trial);
        } else {
          next.addAll(halves(trial));
        }
      }
      open = next;
    }
    pieces.sort(Comparator.comparingDouble(Piece::fromX).thenComparingDouble(Piece::fromY));
  }

  private static boolean isIndivisible(Piece piece) {
    return piece.toY() == 0 && piece.toX() - piece.fromX() < 16 * Math.ulp(piece.toX());
  }

  private Piece whole() {
    double[] stated = bound.stated();
    if (bound.zone() instanceof Zone.Arc arc) {
      return Piece.over(
          stated[0], arc.axis() == Axis.U ? stated[1] : stated[0] + (arc.to() - arc.from()));
    }
    return Piece.over(0, bound.scale() == Mask.Scale.UV ? 90 : 180, 0, 360);
  }

  /** Places all over the region and along its edges, so that no small part of it is overlooked. */
  private List<double[]> firstPlaces(Piece whole) {
    if (!(bound.zone() instanceof Zone.Area area)) {
      return whole.lattice(10_000, 0.5);
    }
    List<DoubleFunction<Direction>> edges = area.region().edges();
    int count = 16 + 4096 / Math.max(1, edges.size());
    return Stream.concat(
            area.grid(Extent.of(9), 4).stream(),
            edges.stream()
                .flatMap(
                    edge -> IntStream.range(0, count).mapToObj(k -> edge.apply((k + 0.5) / count))))
        .map(
            d ->
                new double[] {
                  d.thetaDeg() > whole.toX() ? 180 - d.thetaDeg() : d.thetaDeg(), d.phiDeg()
                })
        // On the seam at phi = 0, and on a pole, a function of phi has more than one value.
        .filter(place -> place[0] % 180 != 0 && place[1] > 1e-9 && place[1] < 360 - 1e-9)
        .toList();
  }

  private List<double[]> probed(List<double[]> places) {
    return places.stream()
        .filter(this::isInside)
        .map(p -> new double[] {p[0], p[1], value(p)})
        .toList();
  }

  /** A function of u and v is the same on both sides of the x-y plane. */
  private boolean isInside(double[] place) {
    return !bound.scale().onSphere()
        || bound.zone().contains(Direction.ofDeg(place[0], place[1]))
        || (bound.scale() == Mask.Scale.UV
            && bound.zone().contains(Direction.ofDeg(180 - place[0], place[1])));
  }

  private double value(double[] place) {
    Direction d =
        bound.zone() instanceof Zone.Arc arc
            ? arc.at(bound.scale().toAxis(place[0]))
            : Direction.ofDeg(place[0], place[1]);
    return bound.kind() == Kind.FIELD
        ? bound.wanted(d)
        : Decibels.of(bound.kind() == Kind.BAND ? bound.wanted(d) : bound.allowed(d));
  }

  /** Off its region a function need not exist. The nearest value on the region then stands in. */
  private double valueOrNearest(double[] place, List<double[]> probes) {
    try {
      return value(place);
    } catch (IllegalArgumentException offTheRegion) {
      return probes.stream()
          .min(Comparator.comparingDouble(p -> Math.hypot(p[0] - place[0], p[1] - place[1])))
          .map(p -> p[2])
          .orElse(bound.kind() == Kind.BAND ? 0 : bound.highestDb());
    }
  }

  private Trial trial(Piece empty, List<double[]> inherited) {
    List<double[]> probes = inherited.stream().filter(p -> empty.holds(p[0], p[1])).toList();
    List<double[]> all = new ArrayList<>(probed(empty.lattice(7, 1e-6)));
    List<double[]> passedOn =
        probes.size() < all.size() ? Stream.concat(probes.stream(), all.stream()).toList() : probes;
    all.addAll(probes);
    Piece piece =
        empty.with(empty.nodes().stream().mapToDouble(node -> valueOrNearest(node, all)).toArray());
    double error =
        all.stream().mapToDouble(p -> Math.abs(piece.at(p[0], p[1]) - p[2])).max().orElse(0);
    return new Trial(
        piece,
        passedOn,
        bound.kind() == Kind.FIELD
            ? Decibels.of(1 + error / Decibels.amplitude(bound.limit().db()))
            : error);
  }

  /** Halves a piece across the axis along which it misses the function most. */
  private List<Trial> halves(Trial trial) {
    Piece piece = trial.piece();
    boolean inX = piece.toY() == 0 || roughness(piece, true) >= roughness(piece, false);
    return List.of(
        trial(piece.half(inX, false), trial.probes()),
        trial(piece.half(inX, true), trial.probes()));
  }

  /** The largest fourth difference along an axis, which is zero for a cubic. */
  private double roughness(Piece piece, boolean inX) {
    List<double[]> places = piece.lattice(5, 1e-6);
    double[] v = places.stream().mapToDouble(place -> valueOrNearest(place, List.of())).toArray();
    int along = inX ? 1 : 5;
    double side = inX ? piece.toX() - piece.fromX() : piece.toY() - piece.fromY();
    // Where neither axis shows any, the fault lies between the places, and the longer side goes.
    return 1e-9 * side
        + Vectors.maxAbs(
            Vectors.of(
                5,
                line -> {
                  int k = line * (6 - along);
                  return v[k]
                      - 4 * v[k + along]
                      + 6 * v[k + 2 * along]
                      - 4 * v[k + 3 * along]
                      + v[k + 4 * along];
                }));
  }

  private void keep(Trial trial) {
    Piece piece = trial.piece();
    if (trial.errorDb() <= JUMP_DB) {
      pieces.add(piece);
      errorDb = Math.max(errorDb, trial.errorDb());
      return;
    }
    double lowest =
        Stream.concat(trial.probes().stream(), probed(piece.lattice(7, 1e-6)).stream())
            .mapToDouble(p -> p[2])
            .min()
            .orElseThrow();
    pieces.add(piece.with(Vectors.map(piece.values(), value -> lowest)));
    jumpWidth =
        Math.max(jumpWidth, Math.max(piece.toX() - piece.fromX(), piece.toY() - piece.fromY()));
  }
}
