package org.beamsmith.io;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/** The columns that give a complex value, in element files and in pattern files alike. */
final class FieldColumns {
  static final String HEADER = "amplitude,phase_deg,real,imaginary";

  static final Map<String, String> ROLES =
      Header.spellings(
          "amplitude amplitudes amp ampl magnitude mag abs weight weights current currents taper"
              + " level field power attenuation atten loss currentamplitude weightamplitude"
              + " weightmag weightmagnitude currentmagnitude",
          "phase phases pha ph arg phaseshift phaseangle currentphase weightphase",
          "real re realcurrent currentreal weightreal weightsreal",
          "imaginary imag im imaginarycurrent currentimag weightimag weightsimag");

  /** Simulators write this level, or a lower one, where there is no field at all. */
  private static final double FILL_DB = -200;

  private FieldColumns() {}

  /**
   * Real and imaginary parts are exact, so they are used if present, once they agree with the rest.
   */
  static Phasors read(Sheet sheet, OptionalInt amplitude) {
    OptionalInt phase = sheet.find("phase");
    boolean parts = sheet.find("real").isPresent() || sheet.find("imaginary").isPresent();
    if (!parts && (amplitude.isEmpty() || phase.isEmpty())) {
      sheet.refuseStrays(amplitude.isEmpty() ? "amplitude" : "phase");
    }
    double[] none = new double[sheet.size()];
    Phasors polar =
        new Phasors(
                amplitude.isPresent()
                    ? amplitudes(sheet, amplitude.getAsInt())
                    : Vectors.map(none, zero -> 1),
                none)
            .turned(phase.isPresent() ? sheet.degrees(phase.getAsInt()) : none, 1 / 360.0);
    if (!parts) {
      return polar;
    }
    Phasors exact =
        new Phasors(
            sheet.numbers(sheet.require("real")), sheet.numbers(sheet.require("imaginary")));
    double tolerance = 2e-3 * Vectors.max(exact.magnitudes());
    for (int row = 0; amplitude.isPresent() && row < sheet.size(); row++) {
      double gap =
          phase.isPresent()
              ? exact.get(row).subtract(polar.get(row)).abs()
              : Math.abs(exact.get(row).abs() - polar.get(row).abs());
      if (gap > tolerance) {
        throw sheet.problem(
            row,
            amplitude.getAsInt(),
            "the amplitude and phase disagree with the real and imaginary parts; remove one pair of"
                + " columns");
      }
    }
    return exact;
  }

  /** A column as field amplitudes, whether it holds those, powers, decibels or attenuations. */
  static double[] amplitudes(Sheet sheet, int column) {
    Header header = sheet.header(column);
    double[] values = sheet.numbers(column);
    boolean loss = header.name().matches("atten.*|loss");
    boolean gain = header.name().matches(".*(gain|dir|grlz).*");
    if (header.isDecibels()) {
      double shift = header.unit().equals("dbd") ? PatternData.DIPOLE_DBI : 0;
      return Vectors.of(
          values.length,
          row -> {
            double db = (loss ? -values[row] : values[row]) + shift;
            if (db > 600) {
              throw sheet.problem(row, column, "the level is too high to be meant as dB");
            }
            return db <= FILL_DB ? 0 : Decibels.amplitude(db);
          });
    }
    if (loss || !(header.unit().equals("linear") || (header.unit().isEmpty() && !gain))) {
      throw sheet.badUnit(column, loss ? "(dB)" : "(dB) or (linear)");
    }
    if (Vectors.max(values) <= 0 && Vectors.min(values) < -3 && header.unit().isEmpty()) {
      throw sheet.badUnit(column, "(dB) or (linear), since its values look like decibels");
    }
    return !gain && !header.name().equals("power")
        ? values
        : Vectors.of(
            values.length,
            row -> {
              if (values[row] < 0) {
                throw sheet.problem(
                    row,
                    column,
                    "a power cannot be negative; if it is in dB, say so in the header");
              }
              return Math.sqrt(values[row]);
            });
  }

  /** Writes the leading columns and the values, with every digit that a double has. */
  static Path write(Path file, String leadingHeader, List<double[]> leading, Complex[] values) {
    return SafeFile.write(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.write(leadingHeader + "," + HEADER + "\n");
          for (int i = 0; i < values.length; i++) {
            for (double[] column : leading) {
              text.write(column[i] + ",");
            }
            Complex c = values[i];
            text.write(
                c.abs()
                    + ","
                    + Math.toDegrees(c.getArgument())
                    + ","
                    + c.getReal()
                    + ","
                    + c.getImaginary()
                    + "\n");
          }
          text.flush();
        });
  }
}
