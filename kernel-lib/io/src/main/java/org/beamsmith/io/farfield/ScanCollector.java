package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.table.SheetBuilder;
import org.beamsmith.io.table.SheetParser;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;
import tech.tablesaw.api.Table;

/**
 * The patterns of a file as they stream past. It keeps those at the frequency nearest the one that
 * is wanted, so a long sweep takes no more memory than one frequency, and groups them by
 * excitation.
 */
public final class ScanCollector {
  /** A frequency within this share of the one that was passed is taken for it. */
  private static final double NEAR = 1e-3;

  public final Reading reading;
  private final Set<Double> frequencies = new TreeSet<>();
  private final List<List<Scan>> excitations = new ArrayList<>();
  private final Map<String, List<Scan>> latest = new HashMap<>();
  private double hertz = Double.POSITIVE_INFINITY;
  private double wanted;
  private long samples;

  private ScanCollector(Reading reading) {
    this.reading = reading;
  }

  /** Reads a pattern file of any kind. */
  public static ScanCollector of(Lines lines) {
    ScanCollector sweep = new ScanCollector(lines.reading);
    Kind kind = Kind.of(lines);
    if (kind != Kind.TABLE) {
      lines.reading.note("It is %s.", kind.title);
    }
    switch (kind) {
      case FFS -> new CstSource(lines).readInto(sweep);
      case FFD -> HfssData.read(lines, sweep);
      case FFE -> new FekoField(lines).readInto(sweep);
      case GRASP_CUT -> GraspCuts.read(lines, sweep);
      case NEC_OUTPUT -> new NecOutput(lines, sweep).read();
      case MSI -> new MsiFormat(lines).readInto(sweep);
      case NSMA -> new NsmaFormat(lines).readInto(sweep);
      case ANT -> AntFormat.read(lines, sweep);
      case TABLE ->
          PatternTable.read(
              new SheetParser(lines, PatternTable.layout(lines.reading)).sheet(), sweep);
      default -> throw kind.refusal(lines.reading.source);
    }
    return sweep;
  }

  /** Reads a Tablesaw table. */
  public static ScanCollector of(Table table, Reading reading) {
    ScanCollector sweep = new ScanCollector(reading);
    PatternTable.read(SheetBuilder.of(table, PatternTable.layout(reading), reading), sweep);
    return sweep;
  }

  void add(Scan scan) {
    reading.require(
        scan.hertz >= 0 && scan.hertz < 1e18, "%s: %s Hz is not a frequency", scan.hertz);
    frequencies.add(scan.hertz);
    wanted = scan.hertz > 0 ? reading.use(Option.HERTZ) : wanted;
    if (Math.abs(scan.hertz - wanted) < Math.abs(hertz - wanted)) {
      excitations.clear();
      latest.clear();
      samples = 0;
      hertz = scan.hertz;
    }
    if (scan.hertz != hertz) {
      return;
    }
    samples += scan.size() + 10;
    reading.require(
        samples <= 2L * Limits.DIRECTIONS,
        "%s has more than the limit of %s samples at one frequency",
        2L * Limits.DIRECTIONS);
    // A request that comes again belongs to another excitation, whatever the file calls it.
    List<Scan> requests = latest.get(scan.excitation);
    if (requests == null
        || scan.excitation.isEmpty()
        || requests.stream().anyMatch(other -> other.label.equals(scan.label))) {
      requests = new ArrayList<>();
      excitations.add(requests);
      latest.put(scan.excitation, requests);
    }
    requests.add(scan.finished());
  }

  /** All the file's frequencies in hertz, ascending; just 0 if it gives none. */
  public double[] frequencies() {
    return frequencies.stream().mapToDouble(f -> f).toArray();
  }

  /**
   * Lets this file's patterns share the layout of a scan with the same directions, to save time.
   */
  public ScanCollector laidOutLike(Scan other) {
    excitations.forEach(requests -> requests.forEach(scan -> scan.shareLayout(other)));
    return this;
  }

  /** The patterns of each excitation at the frequency that was asked for, or the block that was. */
  public List<Patterns> chosen() {
    reading.require(!excitations.isEmpty(), "%s has no far field in it, or is cut short");
    checkFrequency();
    int block = reading.use(Option.BLOCK);
    List<List<Scan>> blocks = blocks();
    if (block > blocks.size()) {
      throw severalBlocks();
    }
    if (block > 0) {
      reading.note("Of %s, number %s is chosen.", listed(blocks), block);
    } else if (blocks.size() > excitations.size()) {
      reading.note("There are several requests (%s); block(...) picks one.", listed(blocks));
    }
    return (block > 0 ? List.of(blocks.get(block - 1)) : excitations)
        .stream().map(requests -> new Patterns(reading, requests)).toList();
  }

  private void checkFrequency() {
    reading.require(
        wanted > 0 ? Math.abs(hertz - wanted) <= NEAR * wanted : frequencies.size() == 1,
        "%s has patterns at %s%s; choose one with ReadOptions.create().frequencyHz(...)",
        Reading.megahertz(frequencies()),
        wanted > 0 ? ", and none at " + Reading.megahertz(wanted) : "");
    if (wanted > 0 && !Reading.sameFrequency(hertz, wanted)) {
      reading.warn(
          "there is no pattern at %s, so the one at %s is read.",
          Reading.megahertz(wanted), Reading.megahertz(hertz));
    } else if (frequencies.size() > 1) {
      reading.note(
          "Of the frequencies %s, %s is chosen.",
          Reading.megahertz(frequencies()), Reading.megahertz(hertz));
    }
  }

  /** What the user can pick: each excitation, and then each request that shares one with others. */
  private List<List<Scan>> blocks() {
    List<List<Scan>> requests =
        excitations.stream()
            .filter(all -> all.size() > 1 && all.get(0).plane == Plane.NONE)
            .flatMap(all -> all.stream().map(List::of))
            .toList();
    return excitations.size() == 1 && !requests.isEmpty()
        ? requests
        : Stream.concat(excitations.stream(), requests.stream()).toList();
  }

  private static String listed(List<List<Scan>> blocks) {
    return Reading.list(
        IntStream.range(0, blocks.size())
            .mapToObj(
                k ->
                    (k + 1)
                        + ": "
                        + blocks.get(k).get(0).label
                        + (blocks.get(k).size() > 1 ? " and what goes with it" : "")));
  }

  /** The patterns of the one excitation that is meant. */
  public Patterns only() {
    List<Patterns> chosen = chosen();
    if (chosen.size() > 1) {
      throw severalBlocks();
    }
    return chosen.get(0);
  }

  private IllegalArgumentException severalBlocks() {
    return Check.failure(
        "%s holds %s %s (%s); choose with ReadOptions.create().block(...)",
        reading.source,
        excitations.size(),
        excitations.size() == 1 ? "pattern" : "patterns that no frequency tells apart",
        listed(blocks()));
  }
}
