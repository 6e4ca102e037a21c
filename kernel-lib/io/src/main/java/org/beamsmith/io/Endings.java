package org.beamsmith.io;

import java.nio.file.Path;
import java.util.List;
import org.beamsmith.io.text.Lines;
import org.beamsmith.numeric.Check;

/** Keeps a writer from putting its format under a name that promises another. */
final class Endings {
  private Endings() {}

  /**
   * A name with no extension, a temporary file's, or one that ends in a number promises nothing.
   */
  static void require(Path file, String what, String... allowed) {
    String ending = Lines.extension(Lines.name(file));
    Check.that(
        List.of(allowed).contains(ending) || ending.matches("tmp|\\d*"),
        "file is %s; %s is not written as .%s, so end the name in .%s%s",
        file,
        what,
        ending,
        String.join(" or .", allowed),
        ending.matches("msi|pln") ? ", or use PatternFile.writeMsi" : "");
  }
}
