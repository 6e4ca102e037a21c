package org.beamsmith.jupyter;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;

/** Warns of {@link Traps} in each piece of a cell that JShell accepts. */
final class Proofreader {
  private static final Pattern TEXT_OR_COMMENT =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\\n])*+\"|'\\\\?.'|//.*|(?s:/\\*.*?\\*/)");

  /** Finding the types costs a compilation, so it is done only where one of these stands. */
  private static final Pattern SUSPECT =
      Pattern.compile("\\^|/(?!\\s*(?:\\d*\\.\\d|PI\\b|\\(double\\)|(?:sqrt|sin|cos|pow)\\())");

  private final JShell jshell;

  private Proofreader(JShell jshell) {
    this.jshell = jshell;
  }

  /** From now on, prints the warnings for everything that this JShell is given. */
  static void watch(JShell jshell) {
    jshell.onSnippetEvent(new Proofreader(jshell)::read);
  }

  private void read(SnippetEvent event) {
    String code = TEXT_OR_COMMENT.matcher(event.snippet().source()).replaceAll("");
    if (event.previousStatus() == Snippet.Status.NONEXISTENT
        && event.status().isActive()
        && SUSPECT.matcher(code).find()) {
      try {
        warnings(event.snippet()).forEach(warning -> System.err.println("Warning: " + warning));
      } catch (ReflectiveOperationException | IOException | RuntimeException e) {
        Logger.getLogger(Proofreader.class.getName()).log(Level.FINE, "a cell went unread", e);
      }
    }
  }

  private List<String> warnings(Snippet snippet) throws ReflectiveOperationException, IOException {
    String source = jshell.sourceCodeAnalysis().wrapper(snippet).wrapped();
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Cell.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    Writer.nullWriter(),
                    earlierCells(),
                    ignored -> {},
                    List.of("-proc:none"),
                    null,
                    List.of(file));
    CompilationUnitTree unit = task.parse().iterator().next();
    task.analyze();
    return Traps.in(task, unit, source);
  }

  /** The classes that JShell has compiled, which it has no public way to give. */
  private JavaFileManager earlierCells() throws ReflectiveOperationException {
    Field field = JShell.class.getDeclaredField("taskFactory");
    field.setAccessible(true);
    Method files = field.getType().getDeclaredMethod("fileManager");
    files.setAccessible(true);
    return (JavaFileManager) files.invoke(field.get(jshell));
  }
}
