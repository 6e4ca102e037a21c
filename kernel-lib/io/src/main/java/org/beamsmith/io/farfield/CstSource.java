package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.io.text.Option;
import org.beamsmith.numeric.Limits;

/**
 * CST's far-field source, .ffs. Comments title each part. The head has the radiated, accepted and
 * stimulated power and the frequency of each block; a block has its two counts, and then rows of
 * phi, theta, and E-theta and E-phi in peak volts.
 */
final class CstSource {
  private static final String UNTURNED = "z 0 0 1, x 1 0 0";

  private static final Pattern PART =
      Pattern.compile("#frequencies|position|[zx]axis|power|samples|version|data type");

  private final Lines lines;
  private final NumberRows rows;
  private final Map<String, List<Double>> head = new TreeMap<>();
  private String part = "";
  private int blocks;

  CstSource(Lines lines) {
    this.lines = lines;
    this.rows = new NumberRows(lines);
  }

  void readInto(ScanCollector sweep) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = line.strip().toLowerCase(Locale.ROOT);
      if (text.startsWith("//")) {
        part = PART.matcher(text).results().map(MatchResult::group).findFirst().orElse(part);
      } else if (!text.isEmpty() && part.equals("samples")) {
        sweep.add(block(line));
      } else if (!text.isEmpty() && part.equals("data type")) {
        if (!text.startsWith("farfield")) {
          throw lines.problem("only the data type Farfield is read; export it again as that");
        }
        part = "";
      } else if (!text.isEmpty()) {
        int count = rows.data(line);
        for (int i = 0; i < count; i++) {
          head.computeIfAbsent(part, key -> new ArrayList<>()).add(rows.get(i));
        }
      }
    }
    double announced =
        part("#frequencies").isEmpty() ? Math.max(1, blocks) : part("#frequencies").get(0);
    lines.reading.require(
        blocks == announced,
        "%s announces %s frequencies, but has %s; it may be cut short",
        announced,
        blocks);
  }

  private List<Double> part(String name) {
    return head.getOrDefault(name, List.of());
  }

  private String triple(String name, String absent) {
    return part(name).isEmpty()
        ? absent
        : Scan.words(part(name).stream().mapToDouble(v -> v).toArray());
  }

  private Scan block(String counts) {
    if (rows.count(counts) != 2) {
      throw lines.problem(
          "the numbers of phi and theta samples should be here; there may be more rows than"
              + " announced");
    }
    long size =
        (long) rows.whole(0, "the number of phis", Limits.DIRECTIONS)
            * rows.whole(1, "the number of thetas", Limits.DIRECTIONS);
    List<Double> powers = part("power");
    if (!powers.isEmpty() && (powers.size() % 4 != 0 || powers.size() < 4 * blocks + 4)) {
      throw lines.problem("the head does not give three powers and a frequency for this block");
    }
    Scan scan = new Scan(lines.reading.source, powers.isEmpty() ? 0 : powers.get(4 * blocks + 3));
    scan.label = "line " + lines.number();
    while (scan.size() < size) {
      String line = lines.nextAnnounced();
      if (scan.size() > 0 && line.startsWith("//")) {
        throw lines.problem(
            "the block announces %s rows, but is cut short after %s", size, scan.size());
      }
      if (!line.stripLeading().startsWith("//")) {
        rows.data(line, 6);
        scan.add(
            lines.number(),
            rows.get(1),
            rows.get(0),
            rows.get(2),
            rows.get(3),
            rows.get(4),
            rows.get(5));
      }
    }
    relate(
        scan,
        powers.isEmpty() ? List.of(0.0, 0.0, 0.0) : powers.subList(4 * blocks, 4 * blocks + 3));
    scan.origin = new double[3];
    scan.position = triple("position", "0 0 0");
    String axes = "z " + triple("zaxis", "0 0 1") + ", x " + triple("xaxis", "1 0 0");
    scan.axes = axes.equals(UNTURNED) ? "" : axes;
    blocks++;
    return scan;
  }

  /** CST writes -1 for a power that it does not know. */
  private void relate(Scan scan, List<Double> powers) {
    double radiated = powers.get(0);
    double accepted = powers.get(1);
    double incident = powers.get(2) > 0 ? powers.get(2) : lines.reading.use(Option.WATTS);
    scan.measure = Measure.VOLTS;
    scan.efficiency = radiated > 0 && accepted > 0 ? radiated / accepted : 0;
    if (incident > 0) {
      scan.relateTo(incident, Measure.REALISED_GAIN);
      scan.accepted = Math.max(0, accepted / incident);
    } else if (accepted > 0) {
      scan.relateTo(accepted, Measure.GAIN);
    } else if (radiated > 0) {
      scan.relateTo(radiated, Measure.DIRECTIVITY);
    }
  }
}
