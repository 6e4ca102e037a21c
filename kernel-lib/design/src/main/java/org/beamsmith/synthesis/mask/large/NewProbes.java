package org.beamsmith.synthesis.mask.large;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.synthesis.mask.large.PeakScan.Peak;
import org.beamsmith.synthesis.mask.large.UpperLimit.Uv;

/**
 * Chooses new probes. A peak gets one when it has used up some of the slack that the probes near it
 * have, and a few more stand round it so that its lobe cannot merely lean aside.
 */
final class NewProbes {
  /** A peak that is within this share of a probe's height, 0.009 dB, needs no other. */
  private static final double CLOSE = 1e-3;

  private static final double SHARE_OF_SLACK = 0.1;
  private static final int[][] ROUND = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  final List<Probe> added = new ArrayList<>();

  /** The slack that each new probe starts with. */
  final List<Double> rooms = new ArrayList<>();

  private final LikeElements layout;
  private final PeakScan scan;
  private final double cell;
  private final Map<Kind, Map<Long, Crowd>> byKind = new EnumMap<>(Kind.class);

  /** The highest probe in a cell of directions, and the least slack there. */
  private record Crowd(double highest, double room) {
    static final Crowd NONE = new Crowd(0, Double.POSITIVE_INFINITY);

    Crowd with(Crowd other) {
      return new Crowd(Math.max(highest, other.highest), Math.min(room, other.room));
    }
  }

  NewProbes(LikeElements layout, PeakScan scan) {
    this.scan = scan;
    this.layout = layout;
    this.cell = scan.step() / 2;
  }

  /** Records a probe that is there already. */
  void note(Probe probe, double ratio, double room) {
    crowds(probe).merge(key(probe, 0, 0), new Crowd(ratio, room), Crowd::with);
  }

  void consider(Peak peak, double limit) {
    Probe probe = peak.probe();
    Map<Long, Crowd> crowds = crowds(probe);
    Crowd near = Crowd.NONE;
    for (int k = 0; k < 9; k++) {
      near = near.with(crowds.getOrDefault(key(probe, k / 3 - 1, k % 3 - 1), Crowd.NONE));
    }
    double room = Math.min(near.room(), limit);
    double rise = peak.ratio() - near.highest();
    if (rise <= Math.max(SHARE_OF_SLACK * room, CLOSE * limit)) {
      return;
    }
    note(probe, peak.ratio(), room);
    // A lobe like cos(pi width u) falls by the rise a little further out than this.
    double reach = Math.sqrt(Math.min(0.2, rise / peak.ratio())) / (Math.PI * layout.width);
    for (int k = 0; k < (layout.isLine ? 3 : 5); k++) {
      Uv at = new Uv(probe.at().u() + reach * ROUND[k][0], probe.at().v() + reach * ROUND[k][1]);
      if (probe.zone().contains(at)) {
        added.add(scan.probe(at, probe.zone()));
        rooms.add(Math.max(room, Math.abs(limit - peak.ratio())));
      }
    }
  }

  private Map<Long, Crowd> crowds(Probe probe) {
    return byKind.computeIfAbsent(probe.zone().kind(), kind -> new HashMap<>());
  }

  private long key(Probe probe, int right, int up) {
    long column = Math.round(probe.at().u() / cell) + right;
    long row = Math.round(probe.at().v() / cell) + up;
    return column * 1_000_003 + row;
  }
}
