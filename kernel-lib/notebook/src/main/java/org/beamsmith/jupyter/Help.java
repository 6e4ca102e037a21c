package org.beamsmith.jupyter;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import org.beamsmith.view.table.Cells;

/** What Shift-Tab shows: the signatures and the Javadoc of the name or the call at the cursor. */
final class Help {
  /** The build copies the library's sources here, where no compiler looks for them. */
  private static final String SOURCES = "/META-INF/beamsmith-sources";

  private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z][a-z0-9]*\\.)+(?=[A-Z])");
  private static final Pattern INLINE_TAG =
      Pattern.compile("\\{@(?:code|link|linkplain|literal)\\s+#?((?:[^{}]|\\{[^{}]*})*)}");
  private static final Pattern EXAMPLE =
      Pattern.compile("<pre>\\s*\\{@code(.*?)}\\s*</pre>", Pattern.DOTALL);

  /** A bracket, or else a literal or a comment, in which brackets do not count. */
  private static final Pattern BRACKET =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\\n])*+\"?|'\\\\?.'|//.*|[()]");

  private final SourceCodeAnalysis analysis;

  /** One overload, or one type or field. */
  record Entry(String signature, List<String> paragraphs) {}

  /** All that is known of one place in a cell. */
  record Page(List<Entry> entries) {
    boolean isEmpty() {
      return entries.isEmpty();
    }

    String text() {
      return entries.stream()
          .map(entry -> (entry.signature() + "\n" + String.join("\n", entry.paragraphs())).strip())
          .collect(Collectors.joining("\n\n"));
    }

    String html() {
      StringBuilder html = new StringBuilder();
      for (Entry entry : entries) {
        html.append("<p><b>").append(Cells.escape(entry.signature())).append("</b>");
        entry
            .paragraphs()
            .forEach(
                text ->
                    html.append("<br>")
                        .append(Cells.escape(text).replace("\n", "<br>").replace("  ", "&nbsp; ")));
        html.append("</p>");
      }
      return html.toString();
    }
  }

  Help(JShell jshell) {
    this.analysis = jshell.sourceCodeAnalysis();
  }

  /** Lets JShell read the library's sources. It has no public setting, so this may do nothing. */
  static void offerSources(Object kernel) {
    try {
      Object analysis =
          ((JShell) kernel.getClass().getMethod("getJShell").invoke(kernel)).sourceCodeAnalysis();
      Method find = analysis.getClass().getDeclaredMethod("findSources");
      Field available = analysis.getClass().getDeclaredField("availableSources");
      find.setAccessible(true);
      available.setAccessible(true);
      List<Object> roots = new ArrayList<>(sources());
      roots.addAll((List<?>) find.invoke(analysis));
      available.set(analysis, roots);
    } catch (ReflectiveOperationException | IOException | URISyntaxException | RuntimeException e) {
      Logger.getLogger(Help.class.getName()).log(Level.FINE, "help will lack the Javadoc", e);
    }
  }

  private static List<Path> sources() throws IOException, URISyntaxException {
    URL folder = Help.class.getResource(SOURCES);
    if (folder == null) {
      return List.of();
    }
    if (folder.openConnection() instanceof JarURLConnection jar) {
      // The archive stays open for as long as the kernel lives.
      Path file = Path.of(jar.getJarFileURL().toURI());
      return List.of(FileSystems.newFileSystem(file).getPath(SOURCES));
    }
    return List.of(Path.of(folder.toURI()));
  }

  /** Help on the name at the cursor, or else on the call whose brackets the cursor is in. */
  Page at(String code, int cursor) {
    for (int place : places(code, cursor)) {
      String before = code.substring(0, place);
      // The whole cell knows its own variables, but a method declared in it hides what follows.
      for (String source : List.of(before, lastSnippet(before))) {
        List<Documentation> found = documentation(source);
        if (!found.isEmpty()) {
          return new Page(found.stream().map(Help::entry).distinct().toList());
        }
      }
    }
    return new Page(List.of());
  }

  private List<Documentation> documentation(String source) {
    try {
      return analysis.documentation(source, source.length(), true);
    } catch (RuntimeException | InternalError e) {
      // The compiler gives up on some half-typed code.
      return List.of();
    }
  }

  private static List<Integer> places(String code, int cursor) {
    int end = cursor;
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    int start = end;
    while (start > 0 && Character.isJavaIdentifierPart(code.charAt(start - 1))) {
      start--;
    }
    List<Integer> places = new ArrayList<>();
    boolean onName = start < end && Character.isJavaIdentifierStart(code.charAt(start));
    if (onName && code.startsWith("(", end)) {
      places.add(end + 1);
    } else if (onName && (Character.isUpperCase(code.charAt(start)) || isMember(code, start))) {
      places.add(end);
    }
    Deque<Integer> open = new ArrayDeque<>();
    int justClosed = -1;
    for (Matcher token = BRACKET.matcher(code).region(0, cursor); token.find(); ) {
      if (token.group().equals("(")) {
        open.push(token.end());
      } else if (token.group().equals(")") && !open.isEmpty()) {
        int opened = open.pop();
        justClosed = token.end() == cursor ? opened : -1;
      }
    }
    places.addAll(open);
    if (justClosed >= 0) {
      places.add(justClosed);
    }
    if (onName) {
      places.add(end);
    }
    return places;
  }

  private static boolean isMember(String code, int start) {
    return start > 0 && code.charAt(start - 1) == '.';
  }

  private String lastSnippet(String code) {
    String rest = code;
    for (CompletionInfo info = analysis.analyzeCompletion(rest);
        info.completeness().isComplete() && !info.remaining().isBlank();
        info = analysis.analyzeCompletion(rest)) {
      rest = info.remaining();
    }
    return rest;
  }

  private static Entry entry(Documentation found) {
    String javadoc = found.javadoc() == null ? "" : found.javadoc();
    List<String> paragraphs = new ArrayList<>();
    int done = 0;
    for (Matcher example = EXAMPLE.matcher(javadoc); example.find(); done = example.end()) {
      paragraphs.addAll(prose(javadoc.substring(done, example.start())));
      paragraphs.add(example.group(1).stripIndent().strip());
    }
    paragraphs.addAll(prose(javadoc.substring(done)));
    return new Entry(PACKAGE.matcher(found.signature()).replaceAll(""), paragraphs);
  }

  private static List<String> prose(String javadoc) {
    return Pattern.compile("<p>|<li>|\n\\s*(?=@)")
        .splitAsStream(javadoc)
        .map(text -> text.replaceAll("</?(?:p|li|[uo]l|b|i|em|code|pre|su[bp]|a)\\b[^<>]*>", ""))
        .map(text -> INLINE_TAG.matcher(text).replaceAll("$1").replaceAll("\\s+", " ").strip())
        .map(text -> text.replaceFirst("^@param (\\S+)", "$1:").replaceFirst("^@(\\w+)", "$1:"))
        .map(text -> text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
