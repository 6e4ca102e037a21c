package org.beamsmith.numeric;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs loops on all cores, and stops them when the thread that started them is interrupted. */
public final class Work {
  private static final int HELPERS = Runtime.getRuntime().availableProcessors() - 1;

  /** How long a thread looks for more work before it sleeps. Waking it takes about as long. */
  private static final long SPIN_NANOSECONDS = 300_000;

  /** The latest loop, and how many helpers are awake and looking for one. */
  private static final AtomicReference<@Nullable Work> OFFERED = new AtomicReference<>();

  private static final AtomicInteger LOOKING = new AtomicInteger();
  private static final ThreadLocal<@Nullable Work> CURRENT = new ThreadLocal<>();

  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final CountDownLatch unfinished;
  private final int tasks;
  private final IntConsumer task;

  private Work(int tasks, IntConsumer task) {
    this.tasks = tasks;
    this.task = task;
    this.unfinished = new CountDownLatch(tasks);
  }

  /** Throws {@link CancellationException} if the user has asked to stop. */
  public static void checkInterrupt() {
    Work loop = CURRENT.get();
    if (Thread.currentThread().isInterrupted() || (loop != null && loop.failure.get() != null)) {
      throw stopped();
    }
  }

  /** Runs tasks 0 to {@code tasks - 1}. A loop inside a task stays on that task's thread. */
  public static void inParallel(int tasks, IntConsumer task) {
    if (tasks <= 1 || CURRENT.get() != null) {
      for (int i = 0; i < tasks; i++) {
        checkInterrupt();
        task.accept(i);
      }
      return;
    }
    Work loop = new Work(tasks, task);
    OFFERED.set(loop);
    for (int i = LOOKING.get(); i < Math.min(HELPERS, tasks - 1); i++) {
      ForkJoinPool.commonPool().execute(loop::help);
    }
    loop.drain();
    OFFERED.compareAndSet(loop, null);
    loop.await();
  }

  /** The results of tasks 0 to {@code tasks - 1}, in that order whatever ran first. */
  public static <T> List<T> map(int tasks, IntFunction<T> task) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    inParallel(tasks, i -> results.put(i, task.apply(i)));
    return List.copyOf(new TreeMap<>(results).values());
  }

  /** Cuts {@code 0..n} into blocks of a fixed size and runs them in parallel. */
  public static void inBlocks(int n, int size, Block block) {
    inParallel((n + size - 1) / size, b -> block.run(b * size, Math.min(n, (b + 1) * size)));
  }

  /** The same with blocks of nearly equal size, none above the largest. */
  public static void inEvenBlocks(int n, int largest, Block block) {
    int blocks = Math.max(1, (n + largest - 1) / largest);
    inBlocks(n, Math.max(1, (n + blocks - 1) / blocks), block);
  }

  /** The work on one range of indices. */
  @FunctionalInterface
  public interface Block {
    /** Handles {@code from} up to, but not including, {@code to}. */
    void run(int from, int to);
  }

  private void help() {
    for (Work loop = this; loop != null; loop = unclaimed()) {
      loop.drain();
      LOOKING.incrementAndGet();
      long start = System.nanoTime();
      while (unclaimed() == null && System.nanoTime() - start < SPIN_NANOSECONDS) {
        Thread.onSpinWait();
      }
      LOOKING.decrementAndGet();
    }
  }

  private static @Nullable Work unclaimed() {
    Work loop = OFFERED.get();
    return loop != null && loop.next.get() < loop.tasks ? loop : null;
  }

  private void drain() {
    CURRENT.set(this);
    for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
      try {
        checkInterrupt();
        task.accept(i);
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        unfinished.countDown();
      }
    }
    CURRENT.remove();
  }

  private void await() {
    long start = System.nanoTime();
    while (unfinished.getCount() > 0 && System.nanoTime() - start < SPIN_NANOSECONDS) {
      Thread.onSpinWait();
    }
    try {
      unfinished.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, stopped());
    }
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static CancellationException stopped() {
    return new CancellationException("stopped at your request");
  }
}
