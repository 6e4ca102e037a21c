package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.beamsmith.io.table.SheetParser;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;

/**
 * The patterns of a file as they stream past. It keeps those at the frequency nearest the one that
 * is wanted, so a long sweep takes no more memory than one frequency.
 */
public final class ScanCollector {
  public final Reading reading;
  private final Set<Double> frequencies = new TreeSet<>();
  private final List<Scan> kept = new ArrayList<>();
  private long samples;

  ScanCollector(Reading reading) {
    this.reading = reading;
  }

  /** Reads a file of any kind that holds patterns over theta and phi, or a lone cut. */
  public static ScanCollector of(Lines lines, Kind kind) {
    ScanCollector sweep = new ScanCollector(lines.reading);
    if (kind != Kind.TABLE) {
      lines.reading.note("It is %s.", kind.title);
    }
    switch (kind) {
      case FFS -> CstSource.read(lines, sweep);
      case FFD -> HfssData.read(lines, sweep);
      case FFE -> FekoField.read(lines, sweep);
      case GRASP_CUT -> GraspCuts.read(lines, sweep);
      case NEC_OUTPUT -> NecOutput.read(lines, sweep);
      case TABLE ->
          PatternTable.read(
              new SheetParser(lines, PatternTable.layout(lines.reading.hints)).sheet(), sweep);
      default -> throw kind.refusal(lines.reading.source);
    }
    return sweep;
  }

  void add(Scan scan) {
    Check.that(
        scan.hertz >= 0 && scan.hertz < 1e18,
        "%s: %s Hz is not a frequency",
        reading.source,
        scan.hertz);
    frequencies.add(scan.hertz);
    double wanted = reading.hints.frequencyHz();
    if (!kept.isEmpty() && Math.abs(scan.hertz - wanted) < Math.abs(kept.get(0).hertz - wanted)) {
      kept.clear();
      samples = 0;
    }
    if (kept.isEmpty() || kept.get(0).hertz == scan.hertz) {
      samples += scan.size() + 10;
      Check.that(
          samples <= 2L * Limits.DIRECTIONS,
          "%s has more than the limit of %s samples at one frequency",
          reading.source,
          2L * Limits.DIRECTIONS);
      kept.add(scan.finished());
    }
  }

  /** All the file's frequencies in hertz, ascending; just 0 if it gives none. */
  public double[] frequencies() {
    return frequencies.stream().mapToDouble(f -> f).toArray();
  }

  /** The patterns at the frequency that was asked for, or just the one that was picked of them. */
  public List<Scan> chosen() {
    Check.that(!kept.isEmpty(), "%s has no pattern in it, or is cut short", reading.source);
    reading.chooseFrequency(frequencies());
    int block = reading.hints.block();
    if (block > kept.size()) {
      throw severalBlocks();
    }
    if (block > 0) {
      reading.note("Of %s patterns, number %s is chosen.", kept.size(), block);
    }
    List<Scan> chosen = block > 0 ? List.of(kept.get(block - 1)) : kept;
    chosen.forEach(scan -> scan.refuseContradictions(reading));
    return chosen;
  }

  /** The one pattern that is meant. */
  Scan only() {
    List<Scan> chosen = chosen();
    if (chosen.size() > 1) {
      throw severalBlocks();
    }
    return chosen.get(0);
  }

  private IllegalArgumentException severalBlocks() {
    return Check.failure(
        "%s holds %s %s (%s); choose with ReadOptions.create().block(...)",
        reading.source,
        kept.size(),
        kept.size() == 1 ? "pattern" : "patterns that no frequency tells apart",
        Reading.list(
            IntStream.range(0, kept.size()).mapToObj(k -> (k + 1) + ": " + kept.get(k).label)));
  }
}
