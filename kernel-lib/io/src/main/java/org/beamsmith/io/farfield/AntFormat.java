package org.beamsmith.io.farfield;

import java.util.stream.Stream;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;

/**
 * Radio Mobile's .ant: one level a line, in dB from the peak, at steps of one degree. The 360 of
 * the azimuth come first; any others go down from the zenith, through the front.
 */
final class AntFormat {
  private static final int TURN = 360;

  private AntFormat() {}

  static void read(Lines lines, ScanCollector sweep) {
    Scan round = Scan.planning(lines.reading.source, 0, Plane.HORIZONTAL);
    Scan down = Scan.planning(lines.reading.source, 0, Plane.VERTICAL);
    int count = 0;
    for (String line = lines.nextFilled(); line != null; line = lines.nextFilled(), count++) {
      double level = Decimal.parse(line.strip().replace(',', '.'));
      if (!(level <= 0.5)) {
        throw lines.problem("%s is not a level in dB of 0 or below", Reading.quoted(line.strip()));
      }
      (count < TURN ? round : down)
          .addLevel(lines.number(), count < TURN ? count : 90 + TURN - count, level);
      lines.reading.require(count < 2 * TURN, "%s has more than the 720 values of an .ant file");
    }
    lines.reading.require(
        Kind.ANT_LENGTHS.contains(count),
        "%s has %s values; an .ant file has 360, 540, 541 or 720",
        count);
    Stream.of(round, down).filter(cut -> cut.size() > 0).forEach(sweep::add);
  }
}
