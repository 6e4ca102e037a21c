package org.beamsmith.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamsmith.io.text.Lines;
import org.beamsmith.io.text.Option;
import org.beamsmith.io.text.Reading;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;

/** A list of weights with no header, as NumPy and MATLAB save one: a column, a row, or .npy. */
final class BareWeights {

  private static final Pattern BETWEEN = Pattern.compile("[\\s,;\\[\\]\"]+");
  private static final Pattern BETWEEN_COMMA_NUMBERS = Pattern.compile("[\\s;\\[\\]\"]+");

  /** The spaces in "1 + 2i", and in NumPy's "1. +2.j", do not part two numbers. */
  private static final Pattern SPACED_IMAGINARY =
      Pattern.compile("(?<=[\\d.]) ++([-+]) *+(?=[\\d.]++(?:[eE][-+]?\\d++)?[ij])");

  private static final Pattern NPY_TYPE =
      Pattern.compile("'descr':\\s*'([<>])(f4|f8|i4|i8|c8|c16)'");
  private static final Pattern NPY_SHAPE =
      Pattern.compile("'shape':\\s*\\((?:1, (?=\\d))?(\\d{1,9})(?:,|, 1)?\\)");

  private BareWeights() {}

  private static List<String> cells(Lines lines, String line) {
    boolean complex = line.indexOf('i') >= 0 || line.indexOf('j') >= 0;
    String joined =
        complex && line.indexOf(' ', 1) > 0
            ? SPACED_IMAGINARY.matcher(line).replaceAll("$1")
            : line;
    return (line.contains(",") && lines.reading.use(Option.MARK) == ','
            ? BETWEEN_COMMA_NUMBERS
            : BETWEEN)
        .splitAsStream(joined)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** Whether the file starts with numbers, and neither a comment nor the user names its columns. */
  static boolean matches(Lines lines) {
    List<String> head = lines.head();
    List<String> data =
        head.stream().filter(line -> !SheetParser.isSkipped(line)).limit(2).toList();
    if (lines.reading.use(Option.HEADER).size() > 1
        || data.isEmpty()
        || !data.stream()
            .allMatch(line -> cells(lines, line).stream().allMatch(Numerals::looksNumeric))) {
      return false;
    }
    int width = cells(lines, data.get(0)).size();
    return head.subList(0, head.indexOf(data.get(0))).stream()
        .map(line -> SheetParser.MARK.matcher(line).replaceFirst(""))
        .noneMatch(
            line ->
                Arrays.stream(width == 1 ? new String[] {line} : line.split("[\\s,;]+", 100))
                        .filter(
                            word -> !ElementTable.LAYOUT.roles().apply(Header.of(word)).isEmpty())
                        .count()
                    >= Math.min(width, 2));
  }

  static Sheet text(Lines lines, SheetParser parser) {
    SheetBuilder sheet = new SheetBuilder(lines.reading, ElementTable.LAYOUT, 1);
    int firstWidth = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (SheetParser.isSkipped(line)) {
        if (SheetParser.NUMBERED.matcher(line).lookingAt()) {
          throw lines.problem(
              "it could be a numbered weight or a comment; delete the label or the line");
        }
        if (!SheetParser.EMPTY.matcher(line).matches()) {
          sheet.skip(lines.number(), line);
        }
        continue;
      }
      List<String> cells = cells(lines, line);
      if (firstWidth > 0 && Math.max(firstWidth, cells.size()) > 1) {
        int width = Math.max(firstWidth, cells.size());
        throw parser.unknownHeader().orElseGet(() -> severalColumns(lines, width));
      }
      firstWidth = cells.size();
      cells.forEach(cell -> sheet.add(lines.number(), List.of(cell)));
    }
    lines.reading.note("A list of %s weights with no header.", sheet.size());
    return sheet.build("line", heading(lines.reading), false);
  }

  private static List<String> heading(Reading reading) {
    return reading.use(Option.HEADER).size() == 1 ? reading.use(Option.HEADER) : List.of("weight");
  }

  private static IllegalArgumentException severalColumns(Lines lines, int width) {
    return Check.failure(
        "%s has no header, and its %s columns could be %s. Say which in a first line, or with"
            + " ReadOptions.create().header(%s)",
        lines.reading.source,
        width,
        width == 2
            ? "amplitude and phase, real and imaginary parts, position and amplitude, or one weight"
                + " with a decimal comma"
            : "positions, amplitudes, phases or real and imaginary parts, in any order",
        width == 2 ? "\"amplitude\", \"phase_deg\"" : "\"position\", \"amplitude\", \"phase_deg\"");
  }

  static boolean isNpy(InputStream bytes) throws IOException {
    return new String(Lines.peek(bytes, 6), StandardCharsets.ISO_8859_1).equals("\223NUMPY");
  }

  /** NumPy's binary format: a magic string, a version, a header's length, the header, the data. */
  static Sheet npy(Reading reading, InputStream bytes) throws IOException {
    int version = take(reading, bytes, 8).get(6);
    ByteBuffer size = take(reading, bytes, version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    String header =
        new String(
            take(reading, bytes, size.getShort() & 0xFFFF).array(), StandardCharsets.ISO_8859_1);
    Matcher type = NPY_TYPE.matcher(header);
    Matcher shape = NPY_SHAPE.matcher(header);
    reading.require(
        type.find() && shape.find(),
        "%s must hold one row or one column of real or complex numbers; its header is %s",
        Reading.quoted(header.strip()));
    int count =
        Check.count(
            "the number of weights in " + reading.source,
            Long.parseLong(shape.group(1)),
            1,
            Limits.ELEMENTS);
    int parts = type.group(2).startsWith("c") ? 2 : 1;
    int width = Integer.parseInt(type.group(2).substring(1)) / parts;
    ByteBuffer data =
        take(reading, bytes, count * parts * width)
            .order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    reading.require(bytes.read() < 0, "%s has more data than its header announces");
    SheetBuilder sheet = new SheetBuilder(reading, ElementTable.LAYOUT, parts);
    boolean whole = type.group(2).startsWith("i");
    for (int i = 0; i < count; i++) {
      sheet.startRow(i + 1);
      for (ColumnCells column : sheet.columns) {
        if (whole) {
          column.add(width == 4 ? data.getInt() : (double) data.getLong());
        } else {
          column.add(width == 4 ? data.getFloat() : data.getDouble());
        }
      }
    }
    reading.note("A NumPy array of %s weights.", count);
    return sheet.build(
        "value", parts == 2 ? List.of("real", "imaginary") : heading(reading), false);
  }

  private static ByteBuffer take(Reading reading, InputStream bytes, int count) throws IOException {
    byte[] taken = bytes.readNBytes(count);
    reading.require(taken.length == count, "%s is cut short");
    return ByteBuffer.wrap(taken);
  }
}
