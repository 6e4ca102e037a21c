package org.beamsmith.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.beamsmith.jupyter.BeamsmithExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cells of the released notebooks compile under the imports of today's kernel. */
class ReleasedNotebooksTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** What JJava itself imports. */
  private static final List<String> JJAVA =
      Stream.of("util", "io", "math", "net", "time", "util.concurrent", "util.prefs", "util.regex")
          .map(name -> "java." + name + ".*")
          .toList();

  @ParameterizedTest
  @ValueSource(strings = {"2ab0a22", "1f1b17e"})
  void theCellsCompile(String release) throws Exception {
    String cells = Files.readString(RELEASED.resolve(release).resolve("cells.txt"));
    assertThat(cells).contains("class Notebook01", "class Notebook17");
    assertThat(errors(cells)).isEmpty();
  }

  @Test
  void aCallThatIsGoneIsFound() throws Exception {
    assertThat(errors("class Cell { Object shown = LinearArray.uniform(8, 0.5).gone(); }"))
        .singleElement()
        .asString()
        .contains("gone");
  }

  private static List<String> errors(String cells)
      throws IOException, ReflectiveOperationException {
    Field imports = BeamsmithExtension.class.getDeclaredField("IMPORTS");
    imports.setAccessible(true);
    String source =
        Stream.concat(JJAVA.stream(), ((List<?>) imports.get(null)).stream())
                .map(name -> "import " + name + ";")
                .collect(Collectors.joining())
            + "import static org.dflib.jjava.jupyter.kernel.BaseNotebookStatics.*;"
            + cells;
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Cells.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
    ((JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, found, options, null, List.of(file)))
        .analyze();
    return found.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .map(Object::toString)
        .toList();
  }
}
