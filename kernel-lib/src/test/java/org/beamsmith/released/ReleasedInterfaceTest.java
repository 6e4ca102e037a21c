package org.beamsmith.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every promise of each released jar is still made. */
class ReleasedInterfaceTest {
  private static final String SAMPLE =
      """
      public final class Sample implements Cloneable {
        public interface Hook { double at(double u); }
        public enum Kind { ONE, TWO }
        public Sample(int n) {}
        public static double level(double... u) { return 0; }
        public java.util.List<String> names() { return null; }
        public void use(Hook hook) {}
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"2ab0a22", "1f1b17e"})
  void theLibraryKeepsEveryPromise(String release) throws IOException {
    List<String> listing =
        Files.readAllLines(Path.of("src/test/resources/released", release, "interface.txt"));
    assertThat(listing).hasSizeGreaterThan(700);
    assertThat(broken(listing, getClass().getClassLoader())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public Sample(int    | Sample(int                  | new(int)
          static double level  | static float level          | level
          static double level  | double level                | level
          double... u          | double[] u                  | level
          List<String>         | List<Object>                | names
          names()              | names() throws Exception    | names
          implements Cloneable | ''                          | Cloneable
          ONE, TWO             | ONE                         | TWO
          public enum          | enum                        | Kind
          enum Kind            | enum Sort                   | Kind
          double at(double u); | double at(double u); int n(); | can be extended
          public void use      | public void use(java.util.function.IntConsumer c) {} public void use | only one use
          """)
  void eachKindOfBreakIsFound(String before, String after, String named) throws Exception {
    assertThat(brokenBy(SAMPLE.replace(before, after))).anyMatch(line -> line.contains(named));
  }

  @Test
  void additionsBreakNothing() throws Exception {
    assertThat(
            brokenBy(
                SAMPLE
                    .replace("Cloneable", "Cloneable, java.io.Serializable")
                    .replace("double u);", "double u); default int n() { return 0; }")
                    .replace("public void", "public void use(int n) {} public void")))
        .isEmpty();
  }

  private List<String> brokenBy(String changed) throws Exception {
    List<String> listing = new ArrayList<>();
    try (URLClassLoader old = compile("old", SAMPLE);
        URLClassLoader later = compile("later", changed)) {
      for (String name : List.of("Sample", "Sample$Hook", "Sample$Kind")) {
        listing.add(name);
        Promises.of(old.loadClass(name)).forEach(promise -> listing.add("  " + promise));
      }
      return broken(listing, later);
    }
  }

  private URLClassLoader compile(String name, String source) throws IOException {
    Path home = Files.createDirectory(folder.resolve(name));
    String file = Files.writeString(home.resolve("Sample.java"), source).toString();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", home.toString(), file);
    assertThat(status).isZero();
    return new URLClassLoader(new URL[] {home.toUri().toURL()}, null);
  }

  private static List<String> broken(List<String> listing, ClassLoader loader) {
    List<String> broken = new ArrayList<>();
    String type = "";
    Set<String> kept = Set.of();
    for (String line : listing) {
      if (line.startsWith("  ")) {
        if (!kept.contains(line.substring(2))) {
          broken.add(type + ":" + line.substring(1));
        }
      } else if (!line.startsWith("#")) {
        type = line;
        kept = promises(type, loader);
      }
    }
    return broken;
  }

  private static Set<String> promises(String type, ClassLoader loader) {
    try {
      return Promises.of(Class.forName(type, false, loader));
    } catch (ClassNotFoundException gone) {
      return Set.of();
    }
  }
}
