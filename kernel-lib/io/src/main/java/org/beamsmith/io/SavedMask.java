package org.beamsmith.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.beamsmith.io.text.Decimal;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Decibels;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Direction;
import org.beamsmith.pattern.Limit.Kind;
import org.beamsmith.pattern.Mask;
import org.beamsmith.pattern.Polarisation;
import org.beamsmith.pattern.Region;
import org.beamsmith.pattern.limits.Bound;
import org.beamsmith.pattern.limits.Zone;

/**
 * The layout in which any mask is saved: a line with the version, a row for each region, a row for
 * each piece of a function, and a last row with a checksum. docs/file-formats.md has the details.
 */
final class SavedMask {
  private static final int VERSION = 1;
  private static final Pattern TITLE = Pattern.compile("# Beamsmith mask version (\\d{1,9})");
  private static final String HEADER = "kind,scale,where,db,detail";

  /** One row. Its detail is a polarisation, a side, an error or a piece's values. */
  private record Line(
      int number, String kind, String scale, String where, String db, String detail) {
    double decibels() {
      return Check.finite("db", Decimal.parse(db));
    }
  }

  private SavedMask() {}

  static String text(Mask mask) {
    List<String> rows = new ArrayList<>(List.of(HEADER));
    List<Bound> given = mask.bounds().stream().filter(b -> b.kind() != Kind.BETWEEN).toList();
    Check.count("the number of regions", given.size(), 0, MaskFile.MOST_REGIONS);
    given.forEach(bound -> addRows(bound, rows));
    rows.add(
        String.join(
            ",",
            "pointing_loss",
            word(mask.scale()),
            "",
            Formula.number(mask.pointingLossDb()),
            ""));
    return "# Beamsmith mask version "
        + VERSION
        + "\n"
        + String.join("\n", rows)
        + "\nend,,,,"
        + checksum(rows)
        + "\n";
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static String checksum(List<String> rows) {
    CRC32 sum = new CRC32();
    rows.forEach(row -> sum.update((row + "\n").getBytes(StandardCharsets.UTF_8)));
    return Text.format("checksum(%08x)", sum.getValue());
  }

  private static void addRows(Bound bound, List<String> rows) {
    Mask.Scale scale = bound.scale();
    String kind =
        bound.component().isPresent()
            ? "cross_polar"
            : bound.kind() == Kind.CEILING
                ? "below"
                : bound.kind() == Kind.NULL ? "notch" : word(bound.kind());
    // Reading a region back refuses one that is too intricate, before anything is written.
    String where =
        bound.zone() instanceof Zone.Area area
            ? Formula.region(area.region().formula()).formula()
            : scale.onSphere()
                ? Formula.call("at", scale.coordinates(bound.first()))
                : Formula.call("between", bound.stated());
    boolean ownLevel =
        !bound.slopes() && bound.kind() != Kind.PEAK && bound.kind() != Kind.DIFFERENCE;
    String start =
        String.join(
            ",", kind, word(scale), where, ownLevel ? Formula.number(bound.limit().db()) : "", "");
    if (bound.slopes() || bound.kind() == Kind.BAND || bound.kind() == Kind.FIELD) {
      SampledBound sampled = new SampledBound(bound);
      rows.add(
          start + Formula.call("error", roundedUp(sampled.errorDb), roundedUp(sampled.jumpWidth)));
      sampled.pieces.forEach(
          p ->
              rows.add(
                  "piece,,"
                      + Formula.call("between", p.ends())
                      + ",,"
                      + Formula.call("values", p.values())));
    } else if (bound.kind() == Kind.DIFFERENCE && scale.onSphere()) {
      rows.add(start + Formula.call("side", bound.across().thetaDeg(), bound.across().phiDeg()));
    } else {
      rows.add(start + bound.component().map(cross -> word(cross.cross())).orElse(""));
    }
  }

  private static double roundedUp(double error) {
    return BigDecimal.valueOf(error).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  /** Whether a file says that it has this layout. */
  static boolean heads(Lines lines) {
    return lines.head().stream()
        .limit(20)
        .anyMatch(
            line ->
                plain(line).startsWith("# Beamsmith mask version") || plain(line).equals(HEADER));
  }

  /** A line without what a spreadsheet or an editor may have done to it. */
  private static String plain(String line) {
    return Arrays.stream(line.replace("\"", "").split("[,;\t]", -1))
        .map(String::strip)
        .collect(Collectors.joining(","));
  }

  static Mask read(Lines lines) {
    List<Line> rows = checkedRows(lines);
    Mask mask = Mask.create();
    for (int k = 0, next = 1; k < rows.size(); k = next++) {
      while (next < rows.size() && rows.get(next).kind().equals("piece")) {
        next++;
      }
      try {
        Check.that(
            mask.bounds().size() <= 2 * MaskFile.MOST_REGIONS + 1, "there are too many regions");
        mask = added(mask, rows.get(k), rows.subList(k + 1, next), lines.reading);
      } catch (IllegalArgumentException e) {
        throw Check.failure(
            "%s, line %s: %s",
            lines.reading.source, rows.get(k).number(), String.valueOf(e.getMessage()));
      }
    }
    lines.reading.note("It is a saved mask, of version %s.", VERSION);
    return lines.reading.result(mask);
  }

  /** The rows between the header and the end, once the version and the checksum are right. */
  private static List<Line> checkedRows(Lines lines) {
    String source = lines.reading.source;
    List<String> texts = new ArrayList<>();
    List<Line> rows = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = plain(line);
      String[] c = Arrays.copyOf((text + ",,,,").split(",", -1), 5);
      if (!text.replace(",", "").isEmpty()) {
        texts.add(text);
        rows.add(new Line(lines.number(), c[0], c[1], c[2], c[3], c[4]));
      }
    }
    Matcher title = TITLE.matcher(rows.get(0).kind());
    Check.that(
        title.matches(),
        "%s is damaged: a saved mask starts with the line \"# Beamsmith mask version %s\"",
        source,
        VERSION);
    Check.that(
        Integer.parseInt(title.group(1)) == VERSION,
        "%s is a mask of version %s, and this Beamsmith reads version %s; use a newer Beamsmith",
        source,
        title.group(1),
        VERSION);
    int last = rows.size() - 1;
    Check.that(
        last > 1 && rows.get(last).kind().equals("end"),
        "%s is damaged or cut short: its last row is not \"end\"; copy it again",
        source);
    Check.that(
        rows.get(last).detail().equals("edited")
            || rows.get(last).detail().equals(checksum(texts.subList(1, last))),
        "%s is damaged, or was changed after it was saved: its checksum is wrong. If you changed it"
            + " yourself, put the word edited in place of the checksum",
        source);
    Check.that(
        texts.get(1).equals(HEADER)
            && texts.stream().skip(1).allMatch(text -> text.matches("([^,]*+,){0,4}[^,]*+,*+")),
        "%s must have the five columns %s",
        source,
        HEADER);
    return rows.subList(2, last);
  }

  private static <E extends Enum<E>> E named(String column, String word, E[] values) {
    return Arrays.stream(values)
        .filter(value -> word(value).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                Check.failure(
                    "the %s is %s; it must be one of %s",
                    column,
                    Reading.quoted(word),
                    Reading.list(Arrays.stream(values).map(SavedMask::word))));
  }

  private static Mask added(Mask before, Line row, List<Line> pieces, Reading reading) {
    Mask mask = before.in(named("scale", row.scale(), Mask.Scale.values()));
    boolean sampled =
        row.kind().matches("band|field") || (row.kind().equals("below") && row.db().isEmpty());
    Check.that(sampled || pieces.isEmpty(), "it takes no function, but pieces of one follow it");
    Check.that(
        !row.kind().matches("peak|difference") || row.db().isEmpty(),
        "a beam is at 0 dB; leave db empty");
    if (row.kind().equals("pointing_loss")) {
      return mask.withPointingLossDb(row.decibels());
    }
    DoubleBinaryOperator f =
        sampled ? function(row, pieces, mask.scale(), reading) : (x, y) -> row.decibels();
    return !mask.scale().onSphere()
        ? onCut(mask, row, f)
        : row.where().startsWith("at(") ? atPoint(mask, row) : onRegion(mask, row, f);
  }

  private static DoubleBinaryOperator function(
      Line row, List<Line> rows, Mask.Scale scale, Reading reading) {
    Check.count("the number of pieces", rows.size(), 0, SampledBound.MOST_PIECES);
    int axes = scale.onSphere() ? 2 : 1;
    List<Piece> pieces =
        rows.stream()
            .map(
                r ->
                    Piece.over(Formula.numbers(r.where(), "between", 2 * axes))
                        .with(Formula.numbers(r.detail(), "values", axes == 1 ? 4 : 16)))
            .toList();
    double[] error = Formula.numbers(row.detail(), "error", 2);
    reading.note(
        "Line %s: the function is sampled in %s cubic pieces, with an error of up to %s dB%s.",
        row.number(),
        pieces.size(),
        error[0],
        error[1] > 0
            ? "; a jump is placed to within "
                + Text.number(error[1])
                + (scale == Mask.Scale.U ? "" : "°")
            : "");
    DoubleBinaryOperator f = Piece.joined(pieces);
    // A ceiling that reaches 0 dB may pass it by the error of its samples.
    return row.kind().equals("below")
        ? (x, y) -> atMostZero(f.applyAsDouble(x, y), 2 * error[0])
        : f;
  }

  private static double atMostZero(double db, double errorDb) {
    return db > 0 && db <= errorDb ? 0 : db;
  }

  private static Mask onCut(Mask mask, Line row, DoubleBinaryOperator f) {
    double[] ends = Formula.numbers(row.where(), "between", 2);
    double from = ends[0];
    double to = ends[1];
    Check.that(from == to || !row.kind().matches("peak|difference"), "a beam has one direction");
    return switch (row.kind()) {
      case "peak" -> mask.peakAt(from);
      case "difference" -> mask.differenceAt(from);
      case "band" ->
          mask.shaped(from, to, x -> Decibels.amplitude(f.applyAsDouble(x, 0)), row.decibels());
      case "field" -> mask.field(from, to, x -> f.applyAsDouble(x, 0), row.decibels());
      case "below" ->
          row.db().isEmpty()
              ? mask.below(from, to, x -> f.applyAsDouble(x, 0))
              : mask.below(from, to, row.decibels());
      case "notch" -> mask.nullOver(from, to, row.decibels());
      case "cross_polar" -> mask.crossPolarBelow(from, to, copolar(row), row.decibels());
      default -> throw unknown(row);
    };
  }

  private static Mask atPoint(Mask mask, Line row) {
    double[] p = Formula.numbers(row.where(), "at", 2);
    boolean uv = mask.scale() == Mask.Scale.UV;
    Direction d = uv ? Direction.ofUv(p[0], p[1]) : Direction.ofDeg(p[0], p[1]);
    return switch (row.kind()) {
      case "peak" -> uv ? mask.peakAt(p[0], p[1]) : mask.peakAtDeg(p[0], p[1]);
      case "notch" -> mask.nullAt(d, row.decibels());
      case "difference" -> {
        double[] side = Formula.numbers(row.detail(), "side", 2);
        yield mask.differenceAt(d, Direction.ofDeg(side[0], side[1]));
      }
      default -> throw unknown(row);
    };
  }

  private static Mask onRegion(Mask mask, Line row, DoubleBinaryOperator ofAngles) {
    Region region = Formula.region(row.where());
    boolean uv = mask.scale() == Mask.Scale.UV;
    DoubleBinaryOperator f =
        (a, b) -> {
          Direction d = uv ? Direction.ofUv(a, b) : Direction.ofDeg(a, b);
          return ofAngles.applyAsDouble(d.thetaDeg(), d.phiDeg());
        };
    DoubleBinaryOperator amplitude = (a, b) -> Decibels.amplitude(f.applyAsDouble(a, b));
    return switch (row.kind()) {
      case "band" ->
          uv
              ? mask.shaped(region, amplitude, row.decibels())
              : mask.shapedDeg(region, amplitude, row.decibels());
      case "below" ->
          !row.db().isEmpty()
              ? mask.below(region, row.decibels())
              : uv ? mask.below(region, f) : mask.belowDeg(region, f);
      case "notch" -> mask.nullOver(region, row.decibels());
      case "cross_polar" -> mask.crossPolarBelow(region, copolar(row), row.decibels());
      default -> throw unknown(row);
    };
  }

  private static Polarisation copolar(Line row) {
    return named("polarisation", row.detail(), Polarisation.values());
  }

  private static IllegalArgumentException unknown(Line row) {
    return Check.failure(
        "there is no kind %s for %s", Reading.quoted(row.kind()), Reading.quoted(row.where()));
  }
}
