package org.beamsmith.io.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Work;
import org.jspecify.annotations.Nullable;

/** The one place where a user's file is unzipped and decoded. It hands out one line at a time. */
public final class Lines {
  private static final long MOST_BYTES = 2L << 30;
  private static final int LONGEST_LINE = 8_000_000;
  private static final int HEAD_LINES = 1000;
  private static final int BUFFER = 1 << 16;
  private static final Pattern INVISIBLE = Pattern.compile("[\\x{FEFF}\\x{200B}-\\x{200F}\\x1A]");
  private static final Pattern SPACES = Pattern.compile("\\p{Zs}");
  private static final Pattern DASHES = Pattern.compile("[\\x{2212}\\x{2010}-\\x{2013}]");

  public final Reading reading;
  private final Reader in;
  private final boolean eightBit;
  private final List<String> head = new ArrayList<>();
  private char[] buffer = new char[BUFFER];
  private int start;
  private int end;
  private long total;
  private int decoded;
  private int unterminated;
  private boolean afterReturn;
  private int number;

  private Lines(Reading reading, InputStream bytes) throws IOException {
    this.reading = reading;
    byte[] first = peek(bytes, 8);
    refuseBinary(new String(first, StandardCharsets.ISO_8859_1));
    Charset charset = charset(first);
    this.eightBit = charset.equals(StandardCharsets.ISO_8859_1);
    this.in = new InputStreamReader(bytes, charset);
    while (head.size() < HEAD_LINES && total < 2L * LONGEST_LINE) {
      String line = decodeLine();
      if (line == null) {
        break;
      }
      head.add(line);
    }
    reading.require(head.stream().anyMatch(line -> !line.isBlank()), "%s is empty");
  }

  /** What to do with a file's bytes. */
  @FunctionalInterface
  public interface Use<T> {
    /** Reads from a stream that supports marks. */
    T apply(InputStream bytes) throws IOException;
  }

  /** Opens a file, unzips it if it is gzipped, and closes it after use. */
  public static <T> T open(Path file, Use<T> use) {
    Check.that(Files.isRegularFile(file), "there is no file %s", file.toAbsolutePath());
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
      checkSize(name(file), Files.size(file));
      if (!Arrays.equals(peek(raw, 2), new byte[] {0x1F, (byte) 0x8B})) {
        return use.apply(raw);
      }
      try (InputStream unzipped = new BufferedInputStream(new GZIPInputStream(raw, BUFFER))) {
        return use.apply(unzipped);
      }
    } catch (IOException e) {
      throw unreadable(name(file), e);
    }
  }

  /** Parses a text file. */
  public static <T> T read(Path file, Reading reading, Function<Lines, T> parser) {
    return open(file, bytes -> parser.apply(of(reading, bytes)));
  }

  /** The lines of an open file. */
  public static Lines of(Reading reading, InputStream bytes) throws IOException {
    return new Lines(reading, bytes);
  }

  /** The first bytes of a stream, which stay in it. */
  public static byte[] peek(InputStream bytes, int count) throws IOException {
    bytes.mark(count);
    byte[] first = bytes.readNBytes(count);
    bytes.reset();
    return first;
  }

  /** A file's name without its folder. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** A name's extension in lower case, not counting .gz; empty if it has none. */
  public static String extension(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return plain.lastIndexOf('.') < 0 ? "" : plain.substring(plain.lastIndexOf('.') + 1);
  }

  /** Unusual spaces and minus signs become the usual ones, and invisible marks go. */
  public static String plain(String text) {
    String visible = INVISIBLE.matcher(text).replaceAll("");
    return DASHES.matcher(SPACES.matcher(visible).replaceAll(" ")).replaceAll("-");
  }

  /** The first thousand lines or so, however many have been taken. */
  public List<String> head() {
    return head;
  }

  /** The next line, or null at the end. */
  public @Nullable String next() {
    try {
      String line = number < head.size() ? head.get(number) : decodeLine();
      number += line == null ? 0 : 1;
      return line;
    } catch (IOException e) {
      throw unreadable(reading.source, e);
    }
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable String nextFilled() {
    String line = next();
    while (line != null && line.isBlank()) {
      line = next();
    }
    return line;
  }

  /** The next line that is not blank, where the file has announced more. */
  public String nextAnnounced() {
    String line = nextFilled();
    if (line == null) {
      throw problem("the file is cut short of the rows that it announces");
    }
    return line;
  }

  /** The number of the last line taken, from 1. */
  public int number() {
    return number;
  }

  /** Whether the file stops in the last line taken, with no line end. */
  public boolean stopsInLine() {
    return number == unterminated;
  }

  /** A refusal that names the last line taken. */
  public IllegalArgumentException problem(String template, Object... values) {
    return Check.failure(
        "%s, line %s: %s", reading.source, number, Reading.words(template, values));
  }

  private static RuntimeException unreadable(String name, IOException cause) {
    return cause instanceof ZipException || cause instanceof EOFException
        ? Check.failure("%s is damaged or cut short: it does not unzip; copy it again", name)
        : new UncheckedIOException("cannot read " + name + ": " + cause, cause);
  }

  private static void checkSize(String name, long bytes) {
    Check.that(bytes <= MOST_BYTES, "%s is too large; the limit is %s MB", name, MOST_BYTES >> 20);
  }

  private void refuseBinary(String magic) {
    String cure =
        magic.startsWith("PK\3\4") || magic.startsWith("\320\317\021\340")
            ? "a workbook or a zip archive; save the sheet as CSV, or unpack the archive"
            : magic.startsWith("MATLAB 5") || magic.startsWith("MATLAB 7")
                ? "a binary MATLAB file; save the values with writematrix"
                : magic.startsWith("\223NUMPY")
                    ? "a NumPy array; if it holds weights, use ElementFile.read"
                    : magic.startsWith("%PDF-") ? "a PDF document" : "";
    reading.require(cure.isEmpty(), "%s is not text: it is %s", cure);
  }

  /** Text of eight bits is split first and decoded line by line, since it is nearly all ASCII. */
  private static Charset charset(byte[] first) {
    if (first.length < 4) {
      return StandardCharsets.ISO_8859_1;
    }
    int word = ByteBuffer.wrap(first).getInt();
    if (word == 0xFFFE0000 || word == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (word >>> 16 == 0xFFFE || word >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    // With no mark, UTF-16 shows in every second byte being zero.
    if ((first[0] == 0) != (first[1] == 0)
        && (first[2] == 0) == (first[0] == 0)
        && (first[3] == 0) == (first[1] == 0)) {
      return first[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.ISO_8859_1;
  }

  private @Nullable String decodeLine() throws IOException {
    if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    boolean odd = false;
    int length = 0;
    for (; start + length < end || fill(); length++) {
      char c = buffer[start + length];
      if (c < ' ' || c > '~') {
        if (c == '\n' || c == '\r') {
          break;
        }
        odd |= c != '\t';
      }
    }
    boolean ended = start + length < end;
    afterReturn = ended && buffer[start + length] == '\r';
    if (!ended && length == 0) {
      return null;
    }
    decoded++;
    unterminated = ended ? 0 : decoded;
    String line = new String(buffer, start, length);
    start += ended ? length + 1 : length;
    return odd ? unusual(line) : line;
  }

  /** Moves the line in hand to the front of the buffer and reads on; false at the end. */
  private boolean fill() throws IOException {
    Work.checkInterrupt();
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    reading.require(
        end <= LONGEST_LINE,
        "%s, line %s: it is longer than the limit of %s characters",
        decoded + 1,
        LONGEST_LINE);
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * end, LONGEST_LINE + 1));
    }
    int count = Math.max(0, in.read(buffer, end, buffer.length - end));
    end += count;
    total += count;
    checkSize(reading.source, total);
    return count > 0;
  }

  private String unusual(String line) {
    reading.require(
        line.indexOf('\0') < 0,
        "%s is not text, or is damaged at line %s; if it is a workbook, save the sheet as CSV",
        decoded);
    if (!eightBit) {
      return plain(line);
    }
    byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return plain(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return plain(new String(bytes, Charset.forName("windows-1252")));
    }
  }
}
