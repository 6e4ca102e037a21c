package org.beamsmith.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.beamsmith.numeric.Check;

/** Writes a file so that a failure leaves the old one whole. For the library's own writers. */
public final class SafeFile {
  private SafeFile() {}

  /** What to write. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all to the stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8, and returns the path. */
  public static Path write(Path file, String text) {
    return write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Writes beside the file, then moves the result into its place. Missing folders are made, and a
   * name that ends in .gz is gzipped.
   */
  public static Path write(Path file, Content content) {
    Check.that(!Files.isDirectory(file), "%s is a folder; give the name of a file", file);
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path folder = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      boolean zip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
      Path draft = folder.resolve(".beamsmith-" + UUID.randomUUID() + ".tmp");
      try {
        try (OutputStream out =
                new BufferedOutputStream(
                    Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
            OutputStream zipped = zip ? new GZIPOutputStream(out) : out) {
          content.writeTo(zipped);
        }
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e, e);
    }
  }
}
