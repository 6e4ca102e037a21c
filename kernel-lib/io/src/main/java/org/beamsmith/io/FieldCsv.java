package org.beamsmith.io;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.text.Lines;

/** Writes complex values as a table, with every digit that a double has. */
final class FieldCsv {
  private FieldCsv() {}

  /** Writes the leading columns and the values; with tabs between them if the name ends in .tsv. */
  static Path write(Path file, List<String> headings, List<double[]> leading, Complex[] values) {
    Endings.require(file, "this table", "csv", "tsv", "txt", "dat");
    String gap = Lines.extension(Lines.name(file)).equals("tsv") ? "\t" : ",";
    return SafeFile.write(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.write(
              String.join(
                  gap,
                  String.join(gap, headings),
                  "amplitude",
                  "phase_deg",
                  "real",
                  "imaginary\n"));
          for (int i = 0; i < values.length; i++) {
            for (double[] column : leading) {
              text.write(column[i] + gap);
            }
            Complex c = values[i];
            text.write(c.abs() + gap + Math.toDegrees(c.getArgument()) + gap);
            text.write(c.getReal() + gap + c.getImaginary() + "\n");
          }
          text.flush();
        });
  }
}
