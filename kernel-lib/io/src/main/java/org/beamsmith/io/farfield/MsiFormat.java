package org.beamsmith.io.farfield;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.table.FieldColumns;
import org.beamsmith.io.table.Header;
import org.beamsmith.io.table.Layout;
import org.beamsmith.io.table.Sheet;
import org.beamsmith.io.table.SheetBuilder;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Kind;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Limits;
import org.beamsmith.numeric.Text;
import org.beamsmith.numeric.Vectors;
import org.beamsmith.pattern.Axis;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.FarField;
import org.beamsmith.pattern.NoSuchMeasureException;
import org.beamsmith.pattern.SphereField;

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
  private static final Layout ROWS = new Layout(Header::name, "", Limits.DIRECTIONS, "PatternFile");

  /** A cut may pass its stated gain by this many dB, as rounding and drift make it. */
  private static final double OVERSHOOT_DB = 0.5;

  private static final double DEEPEST_DB = 99.99;

  private record Section(int line, String count, SheetBuilder rows) {}

  private final Lines lines;
  private final Reading reading;
  private final Map<String, Section> sections = new HashMap<>();
  private OptionalDouble gain = OptionalDouble.empty();
  private double hertz;

  private MsiFormat(Lines lines) {
    this.lines = lines;
    this.reading = lines.reading;
  }

  static Patterns read(Lines lines) {
    MsiFormat file = new MsiFormat(lines);
    lines.reading.note(
        "It is %s: a horizontal and a vertical cut, as attenuation.", Kind.MSI.title);
    file.scan();
    return new Patterns(
        lines.reading,
        file.cut("HORIZONTAL", 1),
        Optional.of(file.cut("VERTICAL", -1)),
        Optional.empty(),
        file.gain,
        lines.reading.chooseFrequency(file.hertz),
        true);
  }

  private void scan() {
    Section section = null;
    for (String line = lines.next(); line != null; line = lines.next()) {
      Matcher title = SECTION.matcher(line);
      if (title.matches()) {
        section =
            new Section(
                lines.number(),
                Objects.toString(title.group(2), ""),
                new SheetBuilder(reading, ROWS, 2));
        if (sections.put(title.group(1).toUpperCase(Locale.ROOT), section) != null) {
          throw lines.problem("this is a second %s section; an MSI file has one", title.group(1));
        }
      } else if (section == null) {
        keyword(KEYWORD.matcher(line));
      } else if (!line.isBlank() && !line.strip().startsWith("#")) {
        List<String> cells = List.of(line.strip().split("[\\s;]+", 0));
        if (cells.size() != 2) {
          throw lines.problem("it needs an angle and an attenuation, and nothing else");
        }
        section.rows().add(lines.number(), cells);
      }
    }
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

  private FarField cut(String name, int sense) {
    Section section = sections.get(name);
    if (section == null) {
      throw Check.failure("%s has 0 %s sections; an MSI file has one", reading.source, name);
    }
    Check.that(
        section.count().isEmpty() || Integer.parseInt(section.count()) == section.rows().size(),
        "%s, line %s: %s announces %s rows, but %s follow",
        reading.source,
        section.line(),
        name,
        section.count(),
        section.rows().size());
    Sheet sheet = section.rows().build("line", List.of("angle", "attenuation (dB)"), false);
    double[] field = FieldColumns.amplitudes(sheet, 1, false);
    double highest = Decibels.of(Vectors.max(field));
    Check.that(
        highest <= (Vectors.min(field) < 1 ? OVERSHOOT_DB : 0.02),
        "%s: the %s values are negative; the format wants attenuation, as positive dB under the"
            + " peak",
        reading.source,
        name);
    Scan scan = new Scan(reading.source, hertz);
    scan.axis = Axis.PHI_DEG;
    for (int row = 0; row < field.length; row++) {
      scan.add(
          sheet.line(row),
          sense * sheet.number(row, 0),
          0,
          field[row] * Decibels.amplitude(gain.orElse(0)),
          0,
          0,
          0);
    }
    scan.finished().refuseContradictions(reading);
    return FarField.ofSamples(Axis.PHI_DEG, scan.theta(), scan.alongTheta().toArray());
  }

  /**
   * The text of a file. Both cuts pass through the peak. Azimuth runs clockwise as seen from above,
   * and the vertical angle downwards from the horizon.
   */
  public static String text(
      String name, SphereField field, double frequencyHz, Direction front, Direction up) {
    Check.that(Math.abs(front.dot(up)) < 1e-6, "front and up must be at right angles");
    Direction right =
        Direction.of(
            front.y() * up.z() - front.z() * up.y(),
            front.z() * up.x() - front.x() * up.z(),
            front.x() * up.y() - front.y() * up.x());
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
        double azimuth = Math.toRadians(section.equals("HORIZONTAL") ? angle : bearing);
        double elevation = Math.toRadians(section.equals("HORIZONTAL") ? rise : -angle);
        double[] way = {
          Math.cos(elevation) * Math.cos(azimuth),
          Math.cos(elevation) * Math.sin(azimuth),
          Math.sin(elevation)
        };
        Direction d =
            Direction.of(
                way[0] * front.x() + way[1] * right.x() + way[2] * up.x(),
                way[0] * front.y() + way[1] * right.y() + way[2] * up.y(),
                way[0] * front.z() + way[1] * right.z() + way[2] * up.z());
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
