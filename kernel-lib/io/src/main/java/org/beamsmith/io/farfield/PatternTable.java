package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.table.Sheet;
import org.beamsmith.io.table.TableKind;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Units;

/**
 * A pattern in a table: a user's own, a CST text export or an HFSS report. Theta, phi and the
 * frequency may each be a column, or be fixed in the headings of the values, as HFSS has them.
 */
final class PatternTable {
  private static final Map<String, String> ROLES =
      Header.spellings(
          "u directioncosine costheta sintheta",
          "offbroadside angleoffbroadside offbroadsideangle",
          "theta θ thetaangle",
          "phi φ phiangle",
          "angle az azimuth el elevation azimuthangle elevationangle",
          "frequency freq");
  private static final Pattern QUANTITY = Pattern.compile("(.*?[\\d.])([a-zA-Z°]*)");
  private static final Pattern HARMLESS =
      Pattern.compile("ax.*|.*(tilt|sense|ratio|efficiency|xpd).*");

  private final Sheet sheet;
  private final Map<String, double[]> swept = new HashMap<>();

  /** Keyed by frequency, by kind, and by the variables that are neither frequency nor angle. */
  private final Map<List<Object>, Scan> scans = new LinkedHashMap<>();

  private PatternTable(Sheet sheet) {
    this.sheet = sheet;
  }

  /** What is expected of the table. */
  static TableKind layout(Reading reading) {
    return new TableKind(
        header -> role(header, reading.use(Option.COLUMN)),
        "theta_deg,amplitude_db",
        Limits.DIRECTIONS,
        "PatternFile");
  }

  private static String role(Header header, String chosen) {
    String text = header.text().strip();
    if (!chosen.isEmpty()
        && (text.equalsIgnoreCase(chosen)
            || text.regionMatches(true, 0, chosen + " - ", 0, chosen.length() + 3))) {
      return "chosen";
    }
    return ROLES.getOrDefault(header.name(), Quantity.of(header) == null ? "" : "value");
  }

  static void read(Sheet sheet, ScanCollector sweep) {
    PatternTable table = new PatternTable(sheet);
    boolean phased = true;

    for (List<Integer> group : table.groups()) {
      TableField field = new TableField(sheet, group);
      table.gather(field, group.get(0));
      phased &= field.phased;
    }
    for (int c : sheet.all("value")) {
      Quantity held = Quantity.of(sheet.header(c));
      if (!phased && held != null && held.part().equals("phase")) {
        sheet.reading.warn(
            "the phases in %s go with no column that is read, and are left out.",
            sheet.headings(c));
        break;
      }
    }
    boolean complete = phased;
    // An unknown column that never varies is a solver's parameter.
    sheet.account(
        c ->
            !sheet.isConstant(c)
                && !(complete && sheet.isRecord(c))
                && !HARMLESS.matcher(sheet.header(c).name()).matches());
    table.scans.values().forEach(sweep::add);
  }

  /** The columns of values, in groups that share their fixed variables. */
  private List<List<Integer>> groups() {
    String wanted = sheet.reading.use(Option.COLUMN);
    if (!wanted.isEmpty() && sheet.all("chosen").length == 0) {
      throw sheet.lacking("has no column \"" + wanted + "\"");
    }
    Map<Map<String, String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int c = 0; c < sheet.width(); c++) {
      if (sheet.role(c).matches("value|chosen")) {
        groups.computeIfAbsent(sheet.header(c).fixed(), key -> new ArrayList<>()).add(c);
      }
    }
    if (groups.isEmpty()) {
      throw sheet.lacking("has no column for the amplitude");
    }
    return groups.values().stream()
        .filter(
            group ->
                wanted.isEmpty() || group.stream().anyMatch(c -> sheet.role(c).equals("chosen")))
        .toList();
  }

  private void gather(TableField field, int column) {
    Map<String, String> others = new TreeMap<>(sheet.header(column).fixed());
    others.keySet().removeAll(List.of("theta", "phi", "freq", "frequency"));
    boolean grid = gives("theta", column) && gives("phi", column);
    double[] hertz = frequencies(column);
    String role = grid ? "" : directionRole();
    Axis axis = grid ? null : isLine(role) ? Axis.U : Axis.PHI_DEG;
    double[] theta = grid ? angles("theta", column) : directions(role);
    double[] phi = grid ? angles("phi", column) : new double[theta.length];
    Measure measure = field.measure();
    Scan scan = null;
    for (int row = 0; row < sheet.size(); row++) {
      double frequency = hertz[row];
      if (scan == null || scan.hertz != frequency) {
        // Lone cuts cannot be joined, so each column of them is a pattern of its own.
        scan =
            scans.computeIfAbsent(
                List.of(frequency, grid ? others : column, measure, field.isPolarised()),
                key -> {
                  Scan fresh = new Scan(sheet.source, frequency);
                  fresh.axis = axis;
                  fresh.excitation = grid ? others.toString() : "";
                  fresh.angle =
                      axis == Axis.U
                          ? "u"
                          : role.equals("theta")
                              ? "θ"
                              : sheet.find("angle").isPresent() ? angleName() : "φ";
                  fresh.label = sheet.headings(column);
                  field.describe(fresh);
                  return fresh;
                });
      }
      field.addTo(scan, row, theta[row], phi[row]);
    }
  }

  private String angleName() {
    String name = sheet.header(sheet.require("angle")).name();
    return name.startsWith("el") ? "elevation" : name.startsWith("az") ? "azimuth" : "angle";
  }

  private boolean gives(String role, int column) {
    return sheet.header(column).fixed().containsKey(role) || sheet.find(role).isPresent();
  }

  private double fixed(int column, String value, Map<String, Double> units) {
    Matcher quantity = QUANTITY.matcher(value);
    double number =
        quantity.matches()
            ? Decimal.parse(quantity.group(1))
                * units.getOrDefault(Header.unit(quantity.group(2)), Double.NaN)
            : Double.NaN;
    sheet.reading.require(
        !Double.isNaN(number),
        "%s: in the heading %s, %s is not a number with a known unit",
        sheet.headings(column),
        value);
    return number;
  }

  private double[] constant(double value) {
    return Vectors.of(sheet.size(), row -> value);
  }

  private double[] angles(String role, int column) {
    String value = sheet.header(column).fixed().get(role);
    return value != null
        ? constant(fixed(column, value, Map.of("", 1.0, "deg", 1.0, "rad", Math.toDegrees(1))))
        : swept.computeIfAbsent(role, key -> sheet.degrees(sheet.require(role)));
  }

  private double[] frequencies(int column) {
    Map<String, String> fixed = sheet.header(column).fixed();
    String value = fixed.getOrDefault("freq", fixed.getOrDefault("frequency", ""));
    if (!value.isEmpty()) {
      return constant(Math.rint(fixed(column, value, Header.HERTZ)));
    }
    return swept.computeIfAbsent(
        "frequency",
        role -> {
          OptionalInt listed = sheet.find(role);
          return listed.isPresent() ? sheet.hertz(listed.getAsInt()) : constant(sheet.statedHz());
        });
  }

  private String directionRole() {
    List<String> present =
        Stream.of("u", "offbroadside", "theta", "phi", "angle")
            .filter(role -> sheet.find(role).isPresent())
            .toList();
    if (present.size() != 1) {
      throw sheet.lacking(
          "needs one column of directions, headed u, theta_deg, off_broadside_deg, phi_deg or"
              + " angle_deg, and has "
              + present.size());
    }
    return present.get(0);
  }

  private boolean isLine(String role) {
    if (!role.equals("theta")) {
      return role.equals("u") || role.equals("offbroadside");
    }
    double[] given = sheet.degrees(sheet.require(role));
    return Vectors.min(given) >= 0 && Vectors.max(given) <= 180 + 1e-3;
  }

  private double[] directions(String role) {
    int column = sheet.require(role);
    double[] given = role.equals("u") ? sheet.numbers(column) : sheet.degrees(column);
    if (!isLine(role)) {
      return given;
    }
    double reach = role.equals("u") ? 1 : 90;
    return Vectors.of(
        given.length,
        row -> {
          double off = role.equals("theta") ? 90 - given[row] : given[row];
          if (Math.abs(off) > reach * (1 + 2e-5)) {
            throw sheet.problem(row, column, "the direction is outside visible space");
          }
          off = Math.max(-reach, Math.min(reach, off));
          return role.equals("u") ? off : Units.uOfOffBroadsideDeg(off);
        });
  }
}
