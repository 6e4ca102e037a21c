package org.beamsmith.io;

import java.nio.file.Path;
import org.beamsmith.io.network.Touchstone;
import org.beamsmith.io.text.Lines;

/** Reads Touchstone 1 and 2 with any number of ports. Y and Z parameters become S. */
public final class TouchstoneFile {
  private TouchstoneFile() {}

  /** The S-parameters in a file. */
  public static SParameters read(Path file) {
    return new SParameters(Lines.read(file, ReadOptions.create().reading(file), Touchstone::read));
  }
}
