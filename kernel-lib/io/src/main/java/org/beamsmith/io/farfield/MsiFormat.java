package org.beamsmith.io.farfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.farfield.Scan.Measure;
import org.beamsmith.io.farfield.Scan.Plane;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.NumberRows;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.SphereField;
import org.beamsmith.pattern.sphere.Frame;

/**
 * MSI/Planet files: keywords, then a horizontal and a vertical cut as attenuation from the peak.
 */
public final class MsiFormat {
  private static final Pattern SECTION =
      Pattern.compile("(?i)\\s*+(HORIZONTAL|VERTICAL)(?:[\\s,;]++(\\d{1,7}))?[\\s,;]*+");
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)\\s*+(GAIN|FREQUENCY)\\s*(?:\\((\\w+)\\))?[\\s:=;]++(\\S.*)");
  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?[\\d.,]++)\\s*+([A-Za-z]*+)[\\s;]*+");

  /** A cut may pass its stated gain by this many dB, as rounding and drift make it. */
  private static final double OVERSHOOT_DB = 0.5;

  private static final double DEEPEST_DB = 99.99;

  private final Lines lines;
  private final Reading reading;

  private OptionalDouble gain = OptionalDouble.empty();
  private double hertz;

  MsiFormat(Lines lines) {
    this.lines = lines;
    this.reading = lines.reading;
  }

  void readInto(ScanCollector sweep) {
    String line = lines.next();
    for (; line != null && !SECTION.matcher(line).matches(); line = lines.next()) {
      keyword(KEYWORD.matcher(line));
    }
    List<Plane> missing = new ArrayList<>(List.of(Plane.HORIZONTAL, Plane.VERTICAL));
    NumberRows rows = new NumberRows(lines);
    while (line != null) {
      MatchResult title = SECTION.matcher(line).results().findFirst().orElseThrow();
      Plane plane = Plane.valueOf(title.group(1).toUpperCase(Locale.ROOT));
      if (!missing.remove(plane)) {
        throw lines.problem("this is a second %s section; an MSI file has one", plane);
      }
      Scan cut = Scan.planning(reading.source, hertz, plane);
      while ((line = lines.nextFilled()) != null && !SECTION.matcher(line).matches()) {
        if (!line.strip().startsWith("#")) {
          rows.data(line, 2);
          cut.addLevel(
              lines.number(), plane == Plane.VERTICAL ? -rows.get(0) : rows.get(0), -rows.get(1));
        }
      }
      if (cut.size() == 0
          || (title.group(2) != null && Integer.parseInt(title.group(2)) != cut.size())) {
        throw lines.problem(
            "%s announces %s rows, but %s follow",
            plane, Objects.toString(title.group(2), "some"), cut.size());
      }
      sweep.add(withGain(cut));
    }
    reading.require(missing.isEmpty(), "%s has no section %s; an MSI file has both", missing);
  }

  private void keyword(Matcher line) {
    if (!line.matches()) {
      return;
    }
    Matcher quantity = QUANTITY.matcher(line.group(3));
    boolean read = quantity.matches();
    double value = read ? Decimal.parse(quantity.group(1).replace(',', '.')) : Double.NaN;
    String after = read ? quantity.group(2) : "";
    String unit =
        (after.isEmpty() ? Objects.toString(line.group(2), "") : after).toLowerCase(Locale.ROOT);
    if (line.group(1).equalsIgnoreCase("FREQUENCY")) {
      // A frequency is often a band such as 1710-2170, which is no error and no number either.
      double stated = value * Header.HERTZ.getOrDefault(unit.isEmpty() ? "mhz" : unit, Double.NaN);
      hertz = hertz == 0 && stated > 0 ? stated : hertz;
    } else if (gain.isEmpty()) {
      if (!(Math.abs(value) < 600) || !unit.matches("|dbi|dbd")) {
        throw lines.problem("%s is not a gain in dBd or dBi", Reading.quoted(line.group(3)));
      }
      gain = OptionalDouble.of(unit.equals("dbi") ? value : value + FieldColumns.DIPOLE_DBI);
      reading.note(
          "The gain is %s %s.",
          value, unit.equals("dbi") ? "dBi" : unit.isEmpty() ? "dBd, the format's default" : "dBd");
    }
  }

  private Scan withGain(Scan cut) {
    double[] field = cut.magnitudes();
    reading.require(
        Decibels.of(Vectors.max(field)) <= (Vectors.min(field) < 1 ? OVERSHOOT_DB : 0.02),
        "%s: the %s values are negative; the format wants attenuation, as positive dB under the"
            + " peak",
        cut.plane);
    cut.finished().multiply(Decibels.amplitude(gain.orElse(0)));
    cut.measure = gain.isPresent() ? Measure.GAIN : Measure.RELATIVE;
    cut.statedDbi = gain;
    return cut;
  }

  /**
   * The text of a file. Both cuts pass through the peak. Azimuth runs clockwise as seen from above,
   * and the vertical angle downwards from the horizon.
   */
  public static String text(
      String name, SphereField field, double frequencyHz, Direction front, Direction up) {
    Check.that(Math.abs(front.dot(up)) < 1e-6, "front and up must be at right angles");
    Direction right = Frame.cross(front, up);
    Frame mast = new Frame(front, Frame.opposite(right), up);
    Direction peak = field.peak().direction();
    double rise = 90 - peak.angleDegTo(up);
    // At the zenith any azimuth will do, and a peak behind is met by the far half of the circle.
    double bearing =
        Math.abs(rise) > 89.99 ? 0 : Math.toDegrees(Math.atan(peak.dot(right) / peak.dot(front)));
    StringBuilder text = new StringBuilder();
    text.append("NAME ").append(name.replaceAll("[^ -~]", "?")).append('\n');
    text.append("FREQUENCY ")
        .append(Text.number(Check.positive("frequencyHz", frequencyHz) / 1e6))
        .append('\n');
    text.append(gainLines(field));
    for (String section : List.of("HORIZONTAL", "VERTICAL")) {
      text.append(section).append(" 360\n");
      for (int angle = 0; angle < 360; angle++) {
        boolean round = section.equals("HORIZONTAL");
        double azimuth = round ? angle : bearing;
        double elevation = round ? rise : -angle;
        Direction d =
            mast.outOf(Direction.ofDeg(Math.IEEEremainder(90 - elevation, 360), -azimuth));
        double loss = Math.min(DEEPEST_DB, -field.levelDb(d.thetaDeg(), d.phiDeg()));
        text.append(angle).append(' ').append(Text.fixed(loss, 2)).append('\n');
      }
    }
    return text.toString();
  }

  /** The best gain that the field knows, with a comment that says which. */
  private static String gainLines(SphereField field) {
    try {
      return gainLines(field.realisedGainDbi(), "realised gain");
    } catch (NoSuchMeasureException noIncidentPower) {
      try {
        return gainLines(field.gainDbi(), "gain without mismatch");
      } catch (NoSuchMeasureException noAcceptedPower) {
        return gainLines(field.directivityDbi(), "directivity");
      }
    }
  }

  /** In dBd, which every planning tool takes a bare number for. */
  private static String gainLines(double dbi, String what) {
    return "GAIN "
        + Text.fixed(dbi - FieldColumns.DIPOLE_DBI, 2)
        + " dBd\nCOMMENT GAIN is the "
        + what
        + "\n";
  }
}
