package org.beamsmith.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Phasors;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.Units;

/** A pattern in a table: a user's own, a CST text cut or an HFSS report. */
final class PatternTable {
  private static final Map<String, String> ROLES =
      Header.spellings(
          "u directioncosine costheta sintheta",
          "offbroadside angleoffbroadside offbroadsideangle",
          "theta θ thetaangle",
          "phi φ phiangle",
          "angle az azimuth el elevation azimuthangle elevationangle",
          "frequency freq");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(abs|mag)?(realized|realised)?(gain|dir|directivity|grlz|e|re|pattern|desired|measured)(total)?");
  private static final Pattern COMPONENT =
      Pattern.compile("(abs|mag).+|.*(gain|dir|directivity|re)(theta|phi|lhcp|rhcp|x|y|z)");
  private static final Pattern FIXED =
      Pattern.compile("(?i)(phi|theta)\\s*=\\s*'?(-?\\d+(?:\\.\\d+)?)\\s*deg");

  private PatternTable() {}

  static Function<Header, String> roles(ReadOptions options) {
    return header -> {
      if (!options.column.isEmpty() && header.text().strip().equalsIgnoreCase(options.column)) {
        return "chosen";
      }
      String known =
          ROLES.getOrDefault(header.name(), FieldColumns.ROLES.getOrDefault(header.name(), ""));
      return !known.isEmpty()
          ? known
          : TOTAL.matcher(header.name()).matches()
              ? "amplitude"
              : COMPONENT.matcher(header.name()).matches() ? "component" : "";
    };
  }

  static PatternData read(Sheet sheet) {
    int[] values = valueColumns(sheet);
    OptionalDouble frequency = OptionalDouble.empty();
    int[] rows = IntStream.range(0, sheet.size()).toArray();
    if (sheet.find("frequency").isPresent()) {
      int column = sheet.require("frequency");
      double unit =
          Optional.ofNullable(Header.HERTZ.get(sheet.header(column).unit()))
              .orElseThrow(() -> sheet.badUnit(column, "Hz, kHz, MHz or GHz"));
      double[] hertz = Vectors.times(sheet.numbers(column), unit);
      double chosen =
          PatternFile.chooseFrequency(sheet.source, Vectors.distinct(hertz), sheet.options);
      rows = Arrays.stream(rows).filter(row -> hertz[row] == chosen).toArray();
      frequency = OptionalDouble.of(chosen);
    }
    boolean gains =
        values.length > 0
            && (sheet.header(values[0]).unit().matches("db[id]")
                || sheet.header(values[0]).name().matches(".*(gain|dir)total"));
    boolean fixed =
        values.length > 0
            && Arrays.stream(values).allMatch(c -> FIXED.matcher(sheet.header(c).text()).find());
    Check.that(
        values.length < 2 || fixed,
        "%s: any of the columns %s could be the pattern; name one with"
            + " ReadOptions.create().column(...)",
        sheet.source,
        sheet.headings(values));
    if (fixed || (sheet.find("theta").isPresent() && sheet.find("phi").isPresent())) {
      return grid(sheet, values, rows).data(gains, frequency);
    }
    FarField cut = cut(sheet, FieldColumns.read(sheet, Arrays.stream(values).findFirst()), rows);
    return new PatternData(
        sheet.source,
        cut,
        Optional.empty(),
        Optional.empty(),
        gains ? OptionalDouble.of(Decibels.of(cut.peak().magnitude())) : OptionalDouble.empty(),
        frequency);
  }

  /** The total field is preferred to its components. None, if real and imaginary parts give it. */
  private static int[] valueColumns(Sheet sheet) {
    if (!sheet.options.column.isEmpty()) {
      Check.that(
          sheet.all("chosen").length > 0,
          "%s has no column \"%s\"",
          sheet.source,
          sheet.options.column);
      return sheet.all("chosen");
    }
    int[] found =
        sheet.all("amplitude").length > 0 ? sheet.all("amplitude") : sheet.all("component");
    return found.length > 0 || sheet.find("real").isPresent()
        ? found
        : new int[] {sheet.require("amplitude")};
  }

  private static double[] pick(double[] values, int[] rows) {
    return Vectors.of(rows.length, i -> values[rows[i]]);
  }

  private static AngleGrid grid(Sheet sheet, int[] values, int[] rows) {
    double[] theta = {};
    double[] phi = {};
    double[] field =
        values.length > 0
            ? new double[0]
            : pick(FieldColumns.read(sheet, OptionalInt.empty()).magnitudes(), rows);
    for (int k = 0; k < Math.max(1, values.length); k++) {
      String heading = values.length > 0 ? sheet.header(values[k]).text() : "";
      theta = Vectors.join(theta, pick(angles(sheet, "theta", heading), rows));
      phi = Vectors.join(phi, pick(angles(sheet, "phi", heading), rows));
      field =
          values.length > 0
              ? Vectors.join(field, pick(FieldColumns.amplitudes(sheet, values[k]), rows))
              : field;
    }
    return new AngleGrid(sheet.source, theta, phi, Vectors.map(field, Math::abs));
  }

  /** HFSS puts an angle that does not vary into the heading of the values. */
  private static double[] angles(Sheet sheet, String role, String heading) {
    return FIXED
        .matcher(heading)
        .results()
        .filter(found -> found.group(1).equalsIgnoreCase(role))
        .findFirst()
        .map(found -> Vectors.of(sheet.size(), row -> Double.parseDouble(found.group(2))))
        .orElseGet(() -> sheet.degrees(sheet.require(role)));
  }

  private static FarField cut(Sheet sheet, Phasors field, int[] rows) {
    List<String> present =
        Stream.of("u", "offbroadside", "theta", "phi", "angle")
            .filter(role -> sheet.find(role).isPresent())
            .toList();
    Check.that(
        present.size() == 1,
        "%s needs one column of directions, headed u, theta_deg, off_broadside_deg, phi_deg or"
            + " angle_deg; it has %s",
        sheet.source,
        present.size());
    String role = present.get(0);
    int column = sheet.require(role);
    double[] given = role.equals("u") ? sheet.numbers(column) : sheet.degrees(column);
    boolean line =
        role.equals("u")
            || role.equals("offbroadside")
            || (role.equals("theta")
                && Vectors.min(given) >= 0
                && Vectors.max(given) <= 180 + 1e-3);
    double reach = role.equals("u") ? 1 : 90;
    double[] directions =
        !line
            ? given
            : Vectors.of(
                given.length,
                row -> {
                  double off = role.equals("theta") ? 90 - given[row] : given[row];
                  if (Math.abs(off) > reach * (1 + 2e-5)) {
                    throw sheet.problem(row, column, "the direction is outside visible space");
                  }
                  off = Math.max(-reach, Math.min(reach, off));
                  return role.equals("u") ? off : Units.uOfOffBroadsideDeg(off);
                });
    return FarField.ofSamples(
        line ? Axis.U : Axis.PHI_DEG,
        pick(directions, rows),
        Arrays.stream(rows).mapToObj(field::get).toArray(Complex[]::new));
  }
}
