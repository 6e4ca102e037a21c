package org.beamsmith.numeric;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value worked out at its first use and then kept. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private volatile @Nullable T value;

  /** Threads that race may each call the source, so it must always give the same. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = source.get();
      value = known;
    }
    return known;
  }
}
