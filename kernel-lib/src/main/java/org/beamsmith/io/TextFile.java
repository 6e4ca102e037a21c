package org.beamsmith.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Limits;

/** The one place where a user's file is decoded into lines. */
final class TextFile {
  static final int MOST_BYTES = 128 << 20;
  static final int MOST_ROWS = Limits.ELEMENTS;
  private static final int LONGEST_LINE = 20_000;

  private TextFile() {}

  static List<String> lines(Path file) {
    Check.that(Files.isRegularFile(file), "there is no file %s", file.toAbsolutePath());
    try {
      Check.that(
          Files.size(file) <= MOST_BYTES,
          "%s has %s MB; the limit is %s MB",
          name(file),
          Files.size(file) >> 20,
          MOST_BYTES >> 20);
      String text = decode(Files.readAllBytes(file));
      Check.that(
          text.indexOf('\0') < 0,
          "%s is not text; if it is a workbook, save the sheet as CSV",
          name(file));
      Check.that(
          text.lines().limit(3L * MOST_ROWS).count() < 3L * MOST_ROWS,
          "%s has too many lines; the limit is %s rows",
          name(file),
          MOST_ROWS);
      List<String> lines = text.lines().map(TextFile::plain).toList();
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).length() > LONGEST_LINE) {
          throw Check.failure(
              "%s, line %s: it is longer than the limit of %s characters",
              name(file), i + 1, LONGEST_LINE);
        }
      }
      return lines;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e, e);
    }
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Unusual spaces and minus signs become the usual ones, and invisible marks go. */
  static String plain(String text) {
    if (text.chars().allMatch(c -> c < 0x7F && c != 0x1A)) {
      return text;
    }
    return text.replaceAll("[\\x{FEFF}\\x{200B}-\\x{200F}\\x1A]", "")
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[\\x{2212}\\x{2010}-\\x{2013}]", "-");
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
    boolean wide = bytes.length >= 4;
    if (wide
        && ((mark == 0xFFFE && bytes[2] == 0 && bytes[3] == 0)
            || (mark == 0 && bytes[2] == (byte) 0xFE))) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    // With no mark, UTF-16 shows in every second byte being zero.
    if (wide
        && (bytes[0] == 0) != (bytes[1] == 0)
        && (bytes[2] == 0) == (bytes[0] == 0)
        && (bytes[3] == 0) == (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
