package org.beamsmith.numeric;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Lets a long run say how far it has got. Outside a notebook nobody listens. */
public interface Progress extends AutoCloseable {
  /** Makes a display for each run. The notebook extension replaces it. */
  AtomicReference<Function<String, Progress>> DISPLAY = new AtomicReference<>(label -> share -> {});

  /** Begins a run. */
  static Progress start(String label) {
    return Objects.requireNonNull(DISPLAY.get()).apply(label);
  }

  /** Reports the share done, from 0 to 1. Any thread may call it. */
  void show(double share);

  @Override
  default void close() {}
}
