package org.beamsmith.io.farfield;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The radiation pattern tables in the output of NEC-2. The total gain gives a sample's magnitude,
 * and E-theta and E-phi its phase and polarisation. Each table is a request.
 */
final class NecOutput {
  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)FREQUENCY\\s*+[:=]\\s*+(\\d++\\.\\d*+(?:E[-+]?\\d++)?)\\s*+MHZ");
  private static final Pattern REQUEST =
      Pattern.compile(".*DATA CARD.*\\bRP\\s++\\d++\\s++(\\d{1,7})\\s++(\\d{1,7})\\s.*");
  private static final Pattern TITLE = Pattern.compile("[- ]++RADIATION PATTERNS[- ]++");
  private static final Pattern ROW = Pattern.compile("-?\\d*+\\.\\d++[\\s,-].*");
  private static final Pattern NO_PATTERN =
      Pattern.compile("[- ]*+(NEAR (ELEC|MAGN)|RADIATED FIELDS NEAR GROUND|AVERAGE POWER).*");
  private static final Pattern ANOTHER_PART =
      Pattern.compile("(\\*{3}|- ?-|DATA CARD|AVERAGE|(TOTAL )?RUN TIME).*|\\D*+");

  /** Fortran's columns may touch, but only where the next one starts with a minus. */
  private static final Pattern BETWEEN = Pattern.compile("[\\s,]++|(?<=\\d)(?=-)");

  private enum Part {
    OTHER,
    SOURCES,
    HEADINGS,
    ROWS
  }

  private final Lines lines;
  private final ScanCollector sweep;
  private Part part = Part.OTHER;
  private @Nullable Scan scan;
  private double hertz;
  private boolean directive;
  private long owed;
  private long requested;
  private int sources;
  private int excitation;
  private boolean planeWave;
  private boolean radiates;
  private boolean scatters;

  /** What else the run computed, for when it has no pattern. */
  private String instead = "";

  private Complex current = Complex.ZERO;
  private double watts;

  NecOutput(Lines lines, ScanCollector sweep) {
    this.lines = lines;
    this.sweep = sweep;
  }

  void read() {
    boolean afterBlank = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank()) {
        take(line.strip(), afterBlank);
      }
      afterBlank = line.isBlank();
    }
    if (part == Part.HEADINGS || (part == Part.ROWS && owed > 0)) {
      throw lines.problem("the file is cut short in a radiation pattern");
    }
    flush();
    lines.reading.require(
        radiates || !scatters,
        "%s is the scattering of a plane wave, so its levels are cross sections and not gains;"
            + " drive the antenna with a voltage source");
    lines.reading.require(
        radiates || instead.isEmpty(),
        "%s has %s, and no far-field pattern; add a card such as RP 0 37 73 1000 0 0 5 5",
        instead);
  }

  private void take(String line, boolean afterBlank) {
    boolean row = ROW.matcher(line).matches();
    if (part == Part.HEADINGS && line.matches("(AVERAGE|(\\*++ )?DATA CARD).*")) {
      // A request for the average gain alone prints the headings and no rows.
      part = Part.OTHER;
    } else if (part == Part.ROWS && !row) {
      part =
          ANOTHER_PART.matcher(line).matches() || (afterBlank && Character.isLetter(line.charAt(0)))
              ? Part.OTHER
              : part;
    }
    // A first row that is damaged still shows by its exponents.
    boolean first =
        part == Part.HEADINGS && (row || (line.contains("E+") && !line.matches(".*(RANGE|EXP).*")));
    if (part == Part.ROWS || first) {
      part = Part.ROWS;
      sample(BETWEEN.splitAsStream(line).toList());
    } else if (part == Part.SOURCES && Character.isDigit(line.charAt(0))) {
      source(BETWEEN.splitAsStream(line).toList());
    } else if (line.length() < 1000) {
      heading(line);
    }
  }

  private void heading(String line) {
    Matcher frequency = FREQUENCY.matcher(line);
    Matcher request = REQUEST.matcher(line);
    if (NO_PATTERN.matcher(line).matches()) {
      instead =
          line.contains("AVERAGE")
              ? "only an average gain"
              : line.contains("GROUND") ? "a ground wave" : "near fields";
    }
    if (frequency.matches()) {
      flush();
      excitation++;
      hertz = Math.rint(1e6 * Decimal.parse(frequency.group(1)));
    } else if (request.matches()) {
      requested = Long.parseLong(request.group(1)) * Long.parseLong(request.group(2));
    } else if (line.contains("ANTENNA INPUT PARAMETERS")
        || line.matches("PLANE WAVE\\W++THETA.*|CURRENT SOURCE")) {
      flush();
      excitation++;
      planeWave = line.startsWith("PLANE");
      part = line.contains("INPUT") ? Part.SOURCES : Part.OTHER;
      sources = 0;
    } else if (TITLE.matcher(line).matches()
        || (part != Part.HEADINGS && line.contains("E(THETA)") && line.contains("GAINS"))) {
      flush();
      directive = line.contains("DIRECTIVE");
      part = Part.HEADINGS;
      owed = requested;
    } else if (part == Part.HEADINGS) {
      directive = line.contains("GAINS") ? line.contains("DIRECTIVE") : directive;
    } else if (part == Part.SOURCES && sources > 0) {
      part = Part.OTHER;
    }
  }

  private double number(List<String> cells, int index) {
    if (cells.size() < 11 || cells.size() > 12) {
      throw lines.problem(
          cells.size() < 11 ? "the row is cut short" : "the row has too many numbers");
    }
    double value = Decimal.parse(cells.get(index < 0 ? cells.size() + index : index));
    if (Double.isNaN(value)) {
      throw lines.problem(
          "%s is not a number", Reading.quoted(cells.get(Math.floorMod(index, cells.size()))));
    }
    return value;
  }

  private void source(List<String> cells) {
    sources++;
    if (cells.size() == 11) {
      current = new Complex(number(cells, 4), number(cells, 5));
      watts = number(cells, 10);
    } else {
      sources++;
    }
  }

  /** A null's row has no SENSE, so the fields are counted from its end. */
  private void sample(List<String> cells) {
    if (scan == null) {
      scan = new Scan(lines.reading.source, hertz);
      scan.label = "from line " + lines.number();
      scan.excitation = "number " + excitation;
      scan.measure = directive ? Scan.Measure.DIRECTIVITY : Scan.Measure.GAIN;
      scan.origin = new double[3];
      scan.current = sources == 1 && !directive ? current : null;
      scan.watts = sources == 1 && !directive ? watts : 0;
    }
    double gain = number(cells, 4);
    if (gain > 200 || (cells.size() == 11 && Double.isNaN(Decimal.parse(cells.get(7))))) {
      throw lines.problem("the row is damaged or cut short");
    }
    Complex down =
        ComplexUtils.polar2Complex(Math.abs(number(cells, -4)), Math.toRadians(number(cells, -3)));
    Complex round =
        ComplexUtils.polar2Complex(Math.abs(number(cells, -2)), Math.toRadians(number(cells, -1)));
    scan.add(lines.number(), number(cells, 0), number(cells, 1), down, round);
    scan.setLastMagnitude(FieldColumns.amplitude(gain));
    owed--;
  }

  private void flush() {
    if (scan != null && planeWave) {
      lines.reading.note(
          "The table %s is the scattering of a plane wave, and is skipped.", scan.label);
      scatters = true;
    } else if (scan != null) {
      sweep.add(scan);
      radiates = true;
    }
    scan = null;
  }
}
