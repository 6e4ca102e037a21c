package org.beamsmith.numeric;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Refuses what will not fit in memory before it is allocated, so that the kernel lives. */
public final class Heap {
  /** What a user can do when memory runs out. */
  public static final String CURE =
      "Use a smaller size, or start the kernel with more memory, such as BEAMSMITH_HEAP=4g";

  /** The collector needs this share of the heap to work in. */
  private static final double RESERVE = 0.15;

  private static final double MEGABYTE = 1 << 20;

  private static final AtomicLong UNCHECKED = new AtomicLong();

  private Heap() {}

  /** Throws unless this many bytes are free. */
  public static void checkRoom(double bytes, Supplier<String> what) {
    // Small requests are checked a megabyte at a time, since asking the JVM takes a lock.
    if (UNCHECKED.addAndGet((long) bytes + 1) < MEGABYTE && bytes < MEGABYTE) {
      return;
    }
    UNCHECKED.set(0);
    if (!hasRoom(bytes)) {
      throw Check.failure(
          "%s needs %s MB of memory, but only %s MB are free. %s",
          what.get(), Math.ceil(bytes / MEGABYTE), Math.floor(free() / MEGABYTE), CURE);
    }
  }

  /** Whether this many bytes are free, once the garbage has been collected. */
  public static boolean hasRoom(double bytes) {
    if (bytes <= free()) {
      return true;
    }
    System.gc();
    return bytes <= free();
  }

  private static double free() {
    Runtime jvm = Runtime.getRuntime();
    return Math.max(0, (1 - RESERVE) * jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory());
  }
}
