package org.beamsmith.jupyter;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;

/** Starts the Beamsmith kernel: JJava's own, behind a {@link Connection} of ours. */
public final class Main {
  private static final String NO_TRANSPORT = "none";

  private Main() {}

  /** Takes the path of Jupyter's connection file. */
  public static void main(String[] args)
      throws IOException, GeneralSecurityException, ReflectiveOperationException {
    String file = Files.readString(Path.of(args[0]));
    BaseKernel kernel = unconnectedKernel();
    Connection connection = new Connection(KernelConnectionProperties.parse(file), kernel);
    connection.serve();
    // An idle thread of JJava's would keep the JVM alive for another minute.
    System.exit(0);
  }

  /**
   * JJava sets up its magics, class path and start-up scripts only in its main method, whose last
   * step is to connect. Given a transport that does not exist it stops there, with the kernel
   * ready.
   */
  private static BaseKernel unconnectedKernel() throws IOException, ReflectiveOperationException {
    Path nowhere = Files.createTempFile("beamsmith", ".json");
    try {
      Files.writeString(
          nowhere,
          new KernelConnectionProperties("", 0, 0, 0, 0, 0, NO_TRANSPORT, "hmac-sha256", "unused")
              .toJsonString());
      Class.forName("org.dflib.jjava.distro.JJava")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {nowhere.toString()});
    } catch (InvocationTargetException e) {
      if (!stoppedAtConnecting(e.getTargetException())) {
        throw e;
      }
    } finally {
      Files.delete(nowhere);
    }
    return BaseKernel.notebookKernel();
  }

  private static boolean stoppedAtConnecting(Throwable stop) {
    return Arrays.stream(stop.getStackTrace())
        .anyMatch(
            frame ->
                frame.getClassName().endsWith(".JupyterConnection")
                    && frame.getMethodName().equals("connect"));
  }
}
