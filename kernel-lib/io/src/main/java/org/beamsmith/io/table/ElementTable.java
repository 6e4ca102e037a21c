package org.beamsmith.io.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.io.table.StatedUnits.Subject;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Units;
import tech.tablesaw.api.Table;

/** The positions and weights in a table. Ask for the positions first, and the weights last. */
public final class ElementTable {
  /** The role of a heading such as I or w, which is the weight only if nothing else is. */
  static final String MAYBE_WEIGHT = "weight, perhaps";

  private static final Map<String, String> ROLES =
      Header.spellings(
          "position positions pos location loc coordinate distance offset",
          "x xposition positionx xpos posx east easting e",
          "y yposition positiony ypos posy north northing",
          "z zposition positionz zpos posz up u",
          "phase angle",
          "frequency freq");
  private static final Pattern WEAK_NAMES =
      Pattern.compile(
          "[iwav]n?|coef|coeff|coefficients?|drive|excitations?|voltages?|illumination|wt");

  /** Even a constant column matters if it turns the elements or spaces them. */
  private static final Pattern TURNING =
      Pattern.compile("theta|phi|gamma|d[xyz]?|.*(rot|tilt|orient|spacing|pitch|scan|steer).*");

  static final TableKind LAYOUT =
      new TableKind(
          ElementTable::role, "position,amplitude,phase_deg", Limits.ELEMENTS, "ElementFile");

  private final Sheet sheet;
  private final Reading reading;

  private ElementTable(Sheet sheet) {
    this.sheet = sheet;
    this.reading = sheet.reading;
    settleCompass();
    settleWeakNames();
  }

  /** E, N, U and a height are coordinates only in a table that has both east and north. */
  private void settleCompass() {
    int[] east = named("east|easting|e");
    int[] north = sheet.all("y").length > 0 ? named("north|northing") : named("n");
    if (east.length > 0 && north.length > 0) {
      IntStream.of(north).forEach(c -> sheet.assign(c, "y"));
      IntStream.of(named("h|height|alt|altitude")).forEach(c -> sheet.assign(c, "z"));
      reading.note("East is x, north is y and up is z.");
    } else {
      IntStream.of(named("e|u")).forEach(c -> sheet.assign(c, ""));
    }
  }

  private int[] named(String regex) {
    return IntStream.range(0, sheet.width())
        .filter(c -> !sheet.role(c).equals(Sheet.IGNORED) && sheet.header(c).name().matches(regex))
        .toArray();
  }

  /** The elements in a table with a header, or in a bare list of weights. */
  public static ElementTable of(Path file, Reading reading) {
    return new ElementTable(
        Lines.open(
            file,
            bytes -> {
              if (BareWeights.isNpy(bytes)) {
                return BareWeights.npy(reading, bytes);
              }
              Lines lines = Lines.of(reading, bytes);
              SheetParser parser = new SheetParser(lines, LAYOUT);
              return BareWeights.matches(lines) ? BareWeights.text(lines, parser) : parser.sheet();
            }));
  }

  /** The elements in a Tablesaw table. */
  public static ElementTable of(Table table, Reading reading) {
    return new ElementTable(SheetBuilder.of(table, LAYOUT, reading));
  }

  private static String role(Header header) {
    String known =
        ROLES.getOrDefault(header.name(), FieldColumns.ROLES.getOrDefault(header.name(), ""));
    return known.isEmpty() && WEAK_NAMES.matcher(header.name()).matches() ? MAYBE_WEIGHT : known;
  }

  /** I is a current, unless it counts the rows or stands beside Q as the real part. */
  private void settleWeakNames() {
    boolean weighted = sheet.all("amplitude").length + sheet.all("real").length > 0;
    int[] quadrature = named("q");
    for (int c : sheet.all(MAYBE_WEIGHT)) {
      boolean isI = sheet.header(c).name().equals("i");
      if (isI && quadrature.length == 0 && sheet.risesByWholes(c)) {
        sheet.reading.require(
            weighted || (sheet.counts(c) && c == 0) || sheet.header(c).text().equals("i"),
            "%s: column %s %s could count the rows or give the currents; head it index or"
                + " current",
            c + 1,
            sheet.headings(c));
        sheet.assign(c, "index");
      } else if (weighted) {
        sheet.assign(c, "");
      } else if (isI && quadrature.length == 1) {
        sheet.assign(c, "real");
        sheet.assign(quadrature[0], "imaginary");
      } else {
        sheet.assign(c, "amplitude");
      }
    }
    // CST lists each element's Euler angles, which are nearly always zero.
    for (int c : sheet.all("")) {
      if (sheet.header(c).name().matches("phi|theta|gamma|terminated") && sheet.isZero(c)) {
        sheet.assign(c, "unturned");
      }
    }
  }

  /** Returns the array, with the account of its reading filed under it. */
  public <T> T result(T array) {
    return reading.result(array);
  }

  private int[] places() {
    return Stream.of("position", "z", "x", "y")
        .flatMapToInt(role -> sheet.find(role).stream())
        .toArray();
  }

  /** The positions in wavelengths along the one line that the elements lie on. */
  public double[] alongLine() {
    int[] places = places();
    double spacing = reading.use(Option.SPACING);
    if (places.length == 0 && spacing > 0) {
      reading.note("The elements are %s wavelengths apart, as was passed.", spacing);
      return Vectors.centred(sheet.size(), spacing);
    }
    if (places.length == 0) {
      throw sheet.lacking(
          "has no positions: add a column for the position, or pass"
              + " ReadOptions.create().spacing(...)");
    }
    int[] varying = Arrays.stream(places).filter(this::varies).toArray();
    sheet.reading.require(
        varying.length < 2,
        "%s: the elements spread along %s; use ElementFile.readPlanar for a plane, or"
            + " ElementFile.readArray",
        sheet.headings(varying));
    return wavelengths(varying.length > 0 ? varying[0] : places[0]);
  }

  /** The x and y in wavelengths of elements that share a z. */
  public double[][] inPlane() {
    sheet.reading.require(
        sheet.find("z").stream().noneMatch(this::varies),
        "%s: z varies, so the elements are not in one plane; use ElementFile.readArray");
    refuseLoosePosition();
    return new double[][] {wavelengths(sheet.require("x")), wavelengths(sheet.require("y"))};
  }

  /** The x, y and z in wavelengths. A missing one is zero, and a plain position lies along z. */
  public double[][] inSpace() {
    double[] none = new double[sheet.size()];
    if (places().length == sheet.all("position").length) {
      return new double[][] {none, none, alongLine()};
    }
    refuseLoosePosition();
    return Stream.of("x", "y", "z")
        .map(sheet::find)
        .map(column -> column.isPresent() ? wavelengths(column.getAsInt()) : none)
        .toArray(double[][]::new);
  }

  /** Beside x and y, a "position" may only number the elements. */
  private void refuseLoosePosition() {
    for (int c : sheet.all("position")) {
      sheet.reading.require(
          sheet.all("x").length + sheet.all("y").length == 0 || sheet.counts(c) || sheet.isZero(c),
          "%s: the column %s does not say which way it runs; head it x, y or z, or pass"
              + " ReadOptions.create().ignore(...)",
          sheet.headings(c));
    }
  }

  private boolean varies(int column) {
    double[] values = sheet.numbers(column);
    return Vectors.min(values) < Vectors.max(values);
  }

  private double[] wavelengths(int column) {
    sheet.reading.require(
        reading.use(Option.SPACING) == 0,
        "%s has positions of its own, in the column %s; do not pass a spacing",
        sheet.headings(column));
    Header header = sheet.header(column, Subject.LENGTH);
    double[] values = sheet.numbers(column);
    if (header.lacksUnit() || header.unit().equals("wavelengths")) {
      if (header.lacksUnit()
          && Arrays.stream(places())
              .anyMatch(c -> Header.METRES.containsKey(sheet.header(c).unit()))) {
        if (sheet.isZero(column)) {
          return values;
        }
        throw sheet.badUnit(column, "a length, as the other coordinates have");
      }
      if (header.lacksUnit() && header.name().matches("east.*|north.*|up|[enu]")) {
        throw sheet.badUnit(
            column, "a length, such as (m); or state it in a first line, \"# unit: m\"");
      }
      if (header.lacksUnit() && reading.use(Option.HERTZ) > 0) {
        reading.warn(
            "the option frequencyHz had no effect: the positions state no unit, so they are read as"
                + " wavelengths. If they are metres, add a first line \"# unit: m\", or pass"
                + " header(...) with headings such as \"x (m)\".");
      }
      reading.note("Positions are in wavelengths.");
      return values;
    }
    Double metres = Header.METRES.get(header.unit());
    if (metres == null) {
      throw sheet.badUnit(column, "wavelengths, m, cm, mm, um, in, ft or mil");
    }
    double hertz = frequencyHz();
    sheet.reading.require(
        hertz > 0,
        "%s: the column %s is in %s, which takes a frequency to turn into wavelengths; pass"
            + " ReadOptions.create().frequencyHz(...)",
        sheet.headings(column),
        header.unit());
    return Vectors.map(values, length -> Units.wavelengths(length * metres, hertz));
  }

  /** The frequency in hertz that was passed, or else that the file states, or else 0. */
  private double frequencyHz() {
    OptionalInt column = sheet.find("frequency");
    boolean listed =
        column.isPresent() && Header.HERTZ.containsKey(sheet.header(column.getAsInt()).unit());
    double stated = listed ? sheet.hertz(column.getAsInt())[0] : sheet.statedHz();
    double passed = reading.use(Option.HERTZ);
    if (passed > 0) {
      reading.note(
          "The frequency is %s, as was passed%s.",
          Reading.megahertz(passed),
          stated > 0 && !Reading.sameFrequency(stated, passed)
              ? "; the file states " + Reading.megahertz(stated)
              : "");
    } else if (stated > 0) {
      reading.note("The frequency is %s, as the file states.", Reading.megahertz(stated));
    }
    return passed > 0 ? passed : stated;
  }

  /** The weights. Every column that is still unread must then be harmless. */
  public Complex[] weights() {
    for (int c : sheet.all("frequency")) {
      sheet.reading.require(
          sheet.isConstant(c),
          "%s: the column %s varies, so the rows are not one array; keep those of one frequency",
          sheet.headings(c));
    }
    FieldColumns columns = FieldColumns.of(sheet);
    Phasors weights = columns.read(sheet);
    boolean complete = columns.isComplete(sheet);
    // Beside a full weight, what is the same for every element cannot change the pattern's shape.
    sheet.account(
        c ->
            !complete
                || !(sheet.isConstant(c) || sheet.isRecord(c))
                || TURNING.matcher(sheet.header(c).name()).matches());
    if (columns.amplitude().isEmpty() && columns.real().isEmpty()) {
      reading.note("No column gives amplitudes, so all are 1.");
    }
    if (!columns.hasPhase(sheet)) {
      reading.note("No column gives phases, so all are 0.");
    }
    return weights.toArray();
  }
}
