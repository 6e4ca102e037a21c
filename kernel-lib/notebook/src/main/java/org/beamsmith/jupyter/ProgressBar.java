package org.beamsmith.jupyter;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.beamsmith.numeric.Progress;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.jspecify.annotations.Nullable;

/** A bar that appears once a run has lasted a while, updates in place, and goes when it ends. */
final class ProgressBar implements Progress {
  private static final long FIRST_NANOS = 700_000_000;
  private static final long NEXT_NANOS = 200_000_000;

  private static final AtomicReference<@Nullable ProgressBar> RUNNING = new AtomicReference<>();

  private final BaseKernel kernel;
  private final String label;
  private final String id = UUID.randomUUID().toString();
  private long due = System.nanoTime() + FIRST_NANOS;
  private boolean shown;
  private boolean closed;
  private boolean reported;

  private ProgressBar(BaseKernel kernel, String label) {
    this.kernel = kernel;
    this.label = label;
  }

  /**
   * The bar appears on time even if the run's first step is a long one. A run within a run has no
   * bar of its own: it moves the outer one, unless that run reports for itself.
   */
  static Progress start(BaseKernel kernel, String label) {
    ProgressBar bar = new ProgressBar(kernel, label);
    ProgressBar outer = RUNNING.compareAndExchange(null, bar);
    if (outer != null) {
      return outer::showInner;
    }
    CompletableFuture.delayedExecutor(FIRST_NANOS, TimeUnit.NANOSECONDS, Runnable::run)
        .execute(bar::appear);
    return bar;
  }

  /** JJava answers the stop button at once, and drops whatever the stopped run sends later. */
  static void clear() {
    ProgressBar bar = RUNNING.get();
    if (bar != null) {
      bar.close();
    }
  }

  private synchronized void appear() {
    if (!shown) {
      draw(0);
    }
  }

  @Override
  public synchronized void show(double share) {
    reported = true;
    draw(share);
  }

  private synchronized void showInner(double share) {
    if (!reported) {
      draw(share);
    }
  }

  private void draw(double share) {
    if (!closed && System.nanoTime() - due >= 0) {
      long percent = Math.round(100 * share);
      send(
          label + ": " + percent + " %",
          "<progress max=\"100\" value=\"" + percent + "\"></progress> " + label);
      due = System.nanoTime() + NEXT_NANOS;
    }
  }

  @Override
  public synchronized void close() {
    boolean visible = shown && !closed;
    closed = true;
    RUNNING.compareAndSet(this, null);
    if (visible) {
      send("", "<span></span>");
    }
  }

  private void send(String text, String html) {
    DisplayData data = new DisplayData(text);
    // Not setDisplayId: its return type differs between JJava's releases.
    data.putTransientData("display_id", id);
    data.putHTML(html);
    data.putMetaData("beamsmith", Map.of("progress", true));
    // The socket refuses an interrupted thread, and a stopped run must still clear its bar.
    boolean interrupted = Thread.interrupted();
    try {
      if (shown) {
        kernel.getIO().display.updateDisplay(data);
      } else {
        kernel.display(data);
      }
      shown = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
