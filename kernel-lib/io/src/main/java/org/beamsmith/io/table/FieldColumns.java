package org.beamsmith.io.table;

import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.beamsmith.io.table.StatedUnits.Subject;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;

/**
 * The columns that give a complex value, in element files and in pattern files alike.
 *
 * @param power whether the amplitude column holds powers, if it is not in decibels
 */
public record FieldColumns(
    OptionalInt amplitude,
    OptionalInt phase,
    OptionalInt real,
    OptionalInt imaginary,
    boolean power) {
  /** The gain of a half-wave dipole, which turns dBd into dBi. */
  public static final double DIPOLE_DBI = 2.15;

  public static final Map<String, String> ROLES =
      Header.spellings(
          "amplitude amplitudes amp ampl magnitude magnitudes mag abs weight weights current"
              + " currents taper level field power attenuation atten loss currentamplitude"
              + " weightamplitude weightmag weightmagnitude currentmagnitude complexweight"
              + " absw absi absweight abscurrent",
          "phase phases pha ph arg phaseshift phaseangle currentphase weightphase argw argi",
          "real re realcurrent currentreal weightreal weightsreal rew rei wre wreal realw",
          "imaginary imag im imaginarycurrent currentimag weightimag weightsimag imw imi wim wimag"
              + " imagw");

  /** Simulators write this level, or a lower one, where there is no field at all. */
  private static final double FILL_DB = -200;

  /** Beyond this, squares and sums of amplitudes overflow. */
  private static final double LARGEST = 1e100;

  private static final Map<String, Double> LINEAR =
      Map.of(
          "", 1.0, "ratio", 1.0, "linear", 1.0, "%", 0.01, "mv", 1e-3, "uv", 1e-6, "watts", 1.0,
          "mw", 1e-3);

  /** The level, in dBi or dBV, that is 0 in each other kind of decibel. */
  private static final Map<String, Double> REFERENCE_DB =
      Map.of("dbd", DIPOLE_DBI, "dbmv", -60.0, "dbuv", -120.0);

  /** The columns that have the four usual roles. */
  public static FieldColumns of(Sheet sheet) {
    return new FieldColumns(
        sheet.find("amplitude"),
        sheet.find("phase"),
        sheet.find("real"),
        sheet.find("imaginary"),
        false);
  }

  /** Whether the columns give phases. */
  public boolean hasPhase(Sheet sheet) {
    return phase.isPresent() || real.isPresent() || amplitude.stream().anyMatch(sheet::isComplex);
  }

  /** Whether the columns leave neither amplitudes nor phases to a default. */
  public boolean isComplete(Sheet sheet) {
    return (amplitude.isPresent() || real.isPresent()) && hasPhase(sheet);
  }

  /**
   * Real and imaginary parts are exact, so they are used if present, once they agree with the rest.
   */
  public Phasors read(Sheet sheet) {
    Phasors polar = polar(sheet);
    if (real.isEmpty() && imaginary.isEmpty()) {
      return polar;
    }
    if (real.isEmpty() || imaginary.isEmpty()) {
      throw sheet.lacking(
          "has no column for the " + (real.isEmpty() ? "real" : "imaginary") + " part");
    }
    Phasors exact =
        new Phasors(linear(sheet, real.getAsInt()), linear(sheet, imaginary.getAsInt()));
    double[] sizes = exact.magnitudes();
    double tolerance = 2e-3 * Vectors.max(sizes);
    for (int row = 0; (amplitude.isPresent() || phase.isPresent()) && row < sheet.size(); row++) {
      double scale = amplitude.isPresent() ? 1 : sizes[row];
      double re = scale * polar.re[row];
      double im = scale * polar.im[row];
      boolean differ =
          phase.isPresent()
              ? Math.abs(exact.re[row] - re) > tolerance || Math.abs(exact.im[row] - im) > tolerance
              : Math.abs(sizes[row] - Math.hypot(re, im)) > tolerance;
      if (differ) {
        throw sheet.problem(
            row,
            amplitude.orElseGet(phase::getAsInt),
            "the amplitude and phase disagree with the real and imaginary parts; remove one pair of"
                + " columns");
      }
    }
    return exact;
  }

  private Phasors polar(Sheet sheet) {
    if (amplitude.stream().anyMatch(sheet::isComplex)) {
      int column = amplitude.getAsInt();
      sheet.reading.require(
          phase.isEmpty(),
          "%s: the column %s is complex, and another gives a phase too; keep one",
          sheet.headings(column));
      Header header = sheet.header(column);
      sheet.reading.require(
          !power
              && !header.name().matches("power|atten.*|loss")
              && !header.unit().matches("watts|mw"),
          "%s: the column %s is complex, which a power or a loss cannot be; head it amplitude",
          sheet.headings(column));
      Phasors values = sheet.complexNumbers(column);
      double scale = scale(sheet, column);
      return new Phasors(Vectors.times(values.re, scale), Vectors.times(values.im, scale));
    }
    Phasors values =
        new Phasors(
            amplitude.isPresent()
                ? amplitudes(sheet, amplitude.getAsInt(), power)
                : Vectors.of(sheet.size(), row -> 1),
            new double[sheet.size()]);
    phase.ifPresent(column -> values.turn(sheet.phasesDeg(column), 1 / 360.0));
    return values;
  }

  private static double scale(Sheet sheet, int column) {
    Double scale = LINEAR.get(sheet.header(column).unit());
    if (scale == null) {
      throw sheet.badUnit(column, "(linear)");
    }
    return scale;
  }

  private static double[] linear(Sheet sheet, int column) {
    double[] values = Vectors.times(sheet.numbers(column), scale(sheet, column));
    for (int row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) > LARGEST) {
        throw sheet.problem(row, column, "the number is too large");
      }
    }
    return values;
  }

  /** A column as field amplitudes, whether it holds those, powers, decibels or attenuations. */
  public static double[] amplitudes(Sheet sheet, int column, boolean power) {
    Header header = sheet.header(column, Subject.LEVEL);
    boolean loss = header.name().matches("atten.*|loss");
    if (header.isDecibels()) {
      return fromDecibels(sheet, column, loss, power);
    }
    // HFSS writes dB(GainTotal) for decibels, so its abs(GainTotal) is a ratio.
    boolean open = power && !header.name().matches("(abs|mag).+(total|theta|phi|hcp|l3[xy])");
    if (loss || !LINEAR.containsKey(header.unit()) || (header.unit().isEmpty() && open)) {
      throw sheet.badUnit(column, loss ? "(dB)" : "(dB) or (linear)");
    }
    double[] values = linear(sheet, column);
    if (header.lacksUnit() && !isSurelyLinear(values)) {
      throw sheet.badUnit(column, "(dB) or (linear), since its values look like decibels");
    }
    if (!power && !header.name().equals("power") && !header.unit().matches("watts|mw")) {
      return values;
    }
    sheet.reading.note("Powers are turned into amplitudes by their square roots.");
    return Vectors.of(
        values.length,
        row -> {
          if (values[row] < 0) {
            throw sheet.problem(
                row, column, "a power cannot be negative; if it is in dB, say so in the header");
          }
          return Math.sqrt(values[row]);
        });
  }

  private static double[] fromDecibels(Sheet sheet, int column, boolean loss, boolean power) {
    Header header = sheet.header(column);
    double reference = Decibels.amplitude(REFERENCE_DB.getOrDefault(header.unit(), 0.0));
    // HFSS lets a report force 20 log on a power, or 10 log on a field.
    double factor =
        header.text().startsWith("dB20") && power
            ? 0.5
            : header.text().startsWith("dB10") && !power ? 2 : 1;
    return Vectors.of(
        sheet.size(),
        row -> {
          double db = (loss ? -factor : factor) * sheet.number(row, column);
          if (db > 600) {
            throw sheet.problem(row, column, "the level is too high to be meant as dB");
          }
          return reference * amplitude(db);
        });
  }

  /** The amplitude of a simulator's level, whose lowest values stand for no field. */
  public static double amplitude(double db) {
    return db <= FILL_DB ? 0 : Decibels.amplitude(db);
  }

  /**
   * Negative numbers with no unit could be decibels. They are signed amplitudes if they stay above
   * -1 beside positive ones of their own size, are antisymmetric, or alternate in sign.
   */
  static boolean isSurelyLinear(double[] values) {
    double min = Vectors.min(values);
    double max = Vectors.max(values);
    int n = values.length;
    return min >= 0
        || (min >= -1 && max >= -min / 2)
        || IntStream.range(0, n).allMatch(i -> Math.abs(values[i] + values[n - 1 - i]) < 0.01 * max)
        || (n > 2
            && max >= -min / 2
            && IntStream.range(1, n).allMatch(i -> values[i] * values[i - 1] < 0));
  }

  /** The column that holds the amplitudes, or else the real parts. */
  public int values() {
    return amplitude.orElseGet(real::orElseThrow);
  }
}
