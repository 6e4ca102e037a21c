package org.beamsmith.jupyter;

import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Works out what a result looks like on a thread of its own. JJava would do it on the thread that
 * talks to Jupyter, which the stop button cannot reach and which dies of any Error.
 */
final class Drawing {
  private static final Set<FutureTask<?>> RUNNING = ConcurrentHashMap.newKeySet();

  private Drawing() {}

  /** What the work returns. If it fails or is stopped, this throws an exception, never an Error. */
  static <T> T of(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "beamsmith-drawing");
    thread.setDaemon(true);
    RUNNING.add(task);
    try {
      thread.start();
      return task.get();
    } catch (InterruptedException | CancellationException e) {
      task.cancel(true);
      throw new IllegalStateException("Drawing stopped at your request.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException("The result could not be shown. " + Cures.of(e.getCause()));
    } finally {
      RUNNING.remove(task);
    }
  }

  /** Answers the stop button. */
  static void stop() {
    RUNNING.forEach(task -> task.cancel(true));
  }
}
