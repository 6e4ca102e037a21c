package org.beamsmith.jupyter;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamsmith.numeric.Progress;
import org.beamsmith.source.LinearArray;
import org.beamsmith.view.Goals;
import org.beamsmith.view.LedgerRow;
import org.beamsmith.view.Output;
import org.beamsmith.view.Printed;
import org.beamsmith.view.Views;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;

/** Loaded by JJava when the library is on its class path. Notebooks never call it. */
public final class BeamsmithExtension implements Extension {
  private static final List<String> IMPORTS =
      List.of(
          "org.beamsmith.Beamsmith",
          "org.beamsmith.numeric.Vectors",
          "org.beamsmith.math.*",
          "static org.beamsmith.math.Maths.*",
          "static java.lang.Math.*",
          "org.beamsmith.io.*",
          "org.beamsmith.pattern.*",
          "org.beamsmith.source.*",
          "org.beamsmith.synthesis.*",
          "org.beamsmith.synthesis.loading.*",
          "org.beamsmith.synthesis.mask.*",
          "org.beamsmith.synthesis.nulls.*",
          "org.beamsmith.synthesis.shaping.*",
          "org.beamsmith.synthesis.spacing.*",
          "org.beamsmith.synthesis.taper.*",
          "org.beamsmith.view.*",
          "java.nio.file.*",
          "java.util.function.*",
          "java.util.stream.*",
          "org.apache.commons.math3.complex.Complex",
          "tech.tablesaw.api.*",
          "tech.tablesaw.api.Table",
          "static tech.tablesaw.aggregate.AggregateFunctions.*");

  private static final String VEGA = "application/vnd.vega.v5+json";

  /** For the service loader. */
  public BeamsmithExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    System.setProperty("java.awt.headless", "true");
    warmUp();
    kernel.eval(
        IMPORTS.stream().map(name -> "import " + name + ";").collect(Collectors.joining("\n")));
    Help.offerSources(kernel);
    Progress.DISPLAY.set(label -> ProgressBar.start(kernel, label));
    // JJava does not know that a Direction[] is an Object[], but it finds that it is Cloneable.
    for (Class<?> type :
        Stream.concat(Views.types().stream(), Stream.of(Cloneable.class)).toList()) {
      kernel
          .getRenderer()
          .createRegistration(type)
          .preferring(MIMEType.TEXT_HTML, MIMEType.IMAGE_PNG, MIMEType.TEXT_PLAIN)
          .register((value, context) -> render(kernel, value, context.getOutputContainer()));
    }
  }

  /** Loads fonts and chart classes on another core while JShell is busy with the imports. */
  private static void warmUp() {
    Thread thread =
        new Thread(() -> Views.of(LinearArray.uniform(8, 0.5).pattern()), "beamsmith-warm-up");
    thread.setDaemon(true);
    // Whatever fails here fails again, and is reported, in the first cell that draws.
    thread.setUncaughtExceptionHandler((failed, error) -> {});
    thread.start();
  }

  /** The last block is the cell's result, and any before it are displayed ahead of that. */
  private static void render(BaseKernel kernel, Object value, DisplayData result) {
    if (result.hasDataForType(MIMEType.TEXT_PLAIN)) {
      // JJava asks again for each registered supertype.
      return;
    }
    List<Output> outputs = Drawing.of(() -> Views.of(value));
    for (Output output : outputs.subList(0, outputs.size() - 1)) {
      kernel.display(fill(new DisplayData(), output));
    }
    fill(result, outputs.get(outputs.size() - 1));
    // The launcher gathers the checks from this metadata, so a notebook writes no file.
    if (value instanceof Printed printed) {
      result.putMetaData(
          "beamsmith",
          Map.of(
              "tables",
              List.of(printed.file()),
              "ledger",
              printed.ledger().stream().map(BeamsmithExtension::line).toList()));
    } else if (value instanceof Goals goals) {
      result.putMetaData("beamsmith", Map.of("missed", goals.missed()));
    }
  }

  private static String line(LedgerRow row) {
    return String.join(
        "\t",
        row.source(),
        row.item(),
        row.quantity(),
        row.printed(),
        row.computed(),
        row.tolerance(),
        row.status(),
        row.note());
  }

  private static DisplayData fill(DisplayData data, Output output) {
    data.putText(output.text());
    if (!output.html().isEmpty()) {
      data.putHTML(output.html());
    }
    if (!output.png().isEmpty()) {
      data.putData(MIMEType.IMAGE_PNG, output.png());
      data.putMetaData(MIMEType.IMAGE_PNG, Map.of("alt", output.description()));
    }
    if (!output.vega().isEmpty()) {
      tree(output.vega()).ifPresent(spec -> data.putData(VEGA, spec));
    }
    return data;
  }

  /**
   * Jupyter wants JSON as a tree, not as text. JJava's parser is shaded under a name that varies,
   * so it is found by its field; without it, the still picture stands.
   */
  private static Optional<Object> tree(String json) {
    try {
      String gson = JupyterSocket.class.getDeclaredField("gson").getType().getPackageName();
      Class<?> parser = Class.forName(gson + ".JsonParser");
      return Optional.of(parser.getMethod("parseString", String.class).invoke(null, json));
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("a live picture's specification is not JSON", e);
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
