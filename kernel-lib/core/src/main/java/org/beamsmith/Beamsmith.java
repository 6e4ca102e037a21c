package org.beamsmith;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Facts about the library itself. */
public final class Beamsmith {
  private static final String BUILD = "/META-INF/maven/org.beamsmith/beamsmith-core/pom.properties";

  private Beamsmith() {}

  /** The version to quote beside a result, such as 0.2.0; "unpackaged" outside a jar. */
  public static String version() {
    Properties build = new Properties();
    try (InputStream in = Beamsmith.class.getResourceAsStream(BUILD)) {
      if (in != null) {
        build.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return build.getProperty("version", "unpackaged");
  }
}
