package org.beamsmith.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.beamsmith.io.text.Lines;
import org.beamsmith.numeric.Check;
import org.beamsmith.numeric.Text;
import org.beamsmith.pattern.Region;
import org.beamsmith.source.AntennaArray;
import org.beamsmith.source.DrivenDipoles;
import org.beamsmith.source.LinearArray;
import org.beamsmith.source.PlanarArray;
import org.beamsmith.source.model.Loader;
import org.beamsmith.source.model.Saver;
import org.jspecify.annotations.Nullable;

/**
 * Saves a whole array in one text file, and reads it back: positions, orientations, elements,
 * weights, aim, frequency, time delays, ground, S-matrix and embedded patterns.
 *
 * <pre>{@code
 * ArrayFile.read(ArrayFile.write(Path.of("sector.array"), sector))
 * }</pre>
 */
public final class ArrayFile {
  private static final String TITLE = "# Beamsmith array version ";
  private static final int VERSION = 1;
  private static final int PER_LINE = 16;

  private ArrayFile() {}

  /**
   * Saves an array, and returns the path. An element that you gave as a function is sampled, and
   * the error is printed and stored. A name that ends in .gz is gzipped. A failed write leaves the
   * old file whole.
   */
  public static Path write(Path file, AntennaArray array) {
    return SafeFile.write(
        file,
        out -> {
          Writer writer = new Writer(out);
          writer.line(TITLE + VERSION);
          writer.array(array.manifold(), array.beamformer());
          writer.line(end(writer.sum));
          if (!writer.errors.isEmpty()) {
            System.out.println(
                Text.format(
                    "%s holds samples of your element's function. The largest error found between"
                        + " them is %.1e of its peak field.",
                    Lines.name(file), Collections.max(writer.errors)));
          }
        });
  }

  /** Saves a linear array. It is read back as {@code AntennaArray.of(line)}. */
  public static Path write(Path file, LinearArray line) {
    return write(file, AntennaArray.of(line));
  }

  /** Saves a planar array. It is read back as {@code AntennaArray.of(plane)}. */
  public static Path write(Path file, PlanarArray plane) {
    return write(file, AntennaArray.of(plane));
  }

  /** Saves driven or loaded dipoles. They are read back as {@code AntennaArray.of(dipoles, 50)}. */
  public static Path write(Path file, DrivenDipoles dipoles) {
    return write(file, AntennaArray.of(dipoles, 50));
  }

  /** The array that was saved. A file that is damaged, or is from a newer release, is refused. */
  public static AntennaArray read(Path file) {
    Lines.read(file, ReadOptions.create().reading(file), ArrayFile::checked);
    return Lines.read(
        file,
        ReadOptions.create().reading(file),
        lines -> new Reader(lines).array(AntennaArray::new));
  }

  /** The whole file is checked first, so that nothing is built from damaged numbers. */
  private static Lines checked(Lines lines) {
    String source = lines.reading.source;
    String title = lines.head().get(0).strip();
    Check.that(
        title.matches(TITLE + "\\d{1,9}"),
        "%s was not written by ArrayFile, or its first line is damaged. For a table of elements,"
            + " use ElementFile.readArray",
        source);
    int version = Integer.parseInt(title.substring(TITLE.length()));
    Check.that(
        version <= VERSION,
        "%s has format version %s, from a newer Beamsmith. This one reads up to version %s, so"
            + " upgrade it",
        source,
        version,
        VERSION);
    CRC32 sum = new CRC32();
    boolean ended = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      ended = line.isBlank() ? ended : line.startsWith("end:") && line.strip().equals(end(sum));
      sum.update(bytes(line));
    }
    Check.that(
        ended,
        "%s is damaged, cut short or edited: its checksum does not match. Copy or write it again",
        source);
    return lines;
  }

  private static String end(CRC32 sum) {
    return Text.format("end: checksum %08x", sum.getValue());
  }

  private static byte[] bytes(String line) {
    return (line.stripTrailing() + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** An entry is a key, a colon and its values. Many numbers go on over indented lines. */
  private static final class Writer extends Saver {
    private final OutputStream out;
    private final CRC32 sum = new CRC32();

    Writer(OutputStream out) {
      this.out = out;
    }

    void line(String line) {
      byte[] bytes = bytes(line);
      sum.update(bytes);
      try {
        out.write(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write the array: " + e, e);
      }
    }

    @Override
    protected void text(String key, String text) {
      line(key + ": " + Lines.plain(text));
    }

    @Override
    protected void numbers(String key, double... values) {
      for (int k = 0; k == 0 || k < values.length; k += PER_LINE) {
        line(
            Arrays.stream(values, k, Math.min(values.length, k + PER_LINE))
                .mapToObj(Formula::number)
                .collect(Collectors.joining(" ", k == 0 ? key + ": " : " ", "")));
      }
    }

    /** Reading the region back refuses one that is too intricate, before the file is replaced. */
    @Override
    protected void region(String key, Region region) {
      text(key, Formula.region(region.formula()).formula());
    }
  }

  private static final class Reader extends Loader {
    private final Lines lines;
    private @Nullable String next;

    Reader(Lines lines) {
      this.lines = lines;
      lines.next();
      this.next = lines.next();
    }

    private String take(String start) {
      String line = next;
      if (line == null || !line.startsWith(start)) {
        throw lines.problem("the file is damaged: expected \"%s\"", start);
      }
      next = lines.next();
      return line.substring(start.length()).strip();
    }

    @Override
    protected String text(String key) {
      return take(key + ":");
    }

    @Override
    protected double[] numbers(String key) {
      DoubleStream.Builder all = DoubleStream.builder();
      String words = text(key);
      while (!words.isEmpty()) {
        Arrays.stream(words.split(" ", -1)).mapToDouble(Double::parseDouble).forEach(all);
        words = next != null && next.startsWith(" ") ? take(" ") : "";
      }
      return all.build().toArray();
    }

    @Override
    protected Region region(String key) {
      return Formula.region(text(key));
    }
  }
}
