package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;

/**
 * Radio Mobile's .ant: one level a line, in dB from the peak, at steps of one degree. The 360 of
 * the azimuth come first; any others go down from the zenith, through the front.
 */
final class AntFormat {
  private static final int TURN = 360;

  private AntFormat() {}

  static Patterns read(Lines lines) {
    List<Complex> field = new ArrayList<>();
    for (String line = lines.next();
        line != null && field.size() <= 2 * TURN;
        line = lines.next()) {
      if (!line.isBlank()) {
        double level = Decimal.parse(line.strip().replace(',', '.'));
        if (!(level <= 0.5)) {
          throw lines.problem(
              "%s is not a level in dB of 0 or below", Reading.quoted(line.strip()));
        }
        field.add(new Complex(FieldColumns.amplitude(level)));
      }
    }
    Check.that(
        Kind.ANT_LENGTHS.contains(field.size()),
        "%s has %s values; an .ant file has 360, 540, 541 or 720",
        lines.reading.source,
        field.size() > 2 * TURN ? "more than 720" : String.valueOf(field.size()));
    int down = field.size() - TURN;
    lines.reading.note(
        "It is %s: 360 horizontal and %s vertical levels, with no gain or frequency.",
        Kind.ANT.title, down);
    return new Patterns(
        lines.reading,
        cut(Vectors.of(TURN, i -> i), field.subList(0, TURN)),
        down == 0
            ? Optional.empty()
            : Optional.of(cut(Vectors.of(down, i -> 90 - i), field.subList(TURN, field.size()))),
        Optional.empty(),
        OptionalDouble.empty(),
        0,
        true);
  }

  private static FarField cut(double[] angles, List<Complex> field) {
    return FarField.ofSamples(Axis.PHI_DEG, angles, field.toArray(Complex[]::new));
  }
}
