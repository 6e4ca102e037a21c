package org.beamsmith.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkTest {
  @Test
  void resultsKeepTheirOrder() {
    assertThat(Work.map(100, i -> i * i))
        .isEqualTo(IntStream.range(0, 100).map(i -> i * i).boxed().toList());
  }

  @Test
  void loopsInQuickSuccessionFromManyThreadsRunEachTaskOnce() throws Exception {
    Callable<Integer> caller =
        () -> {
          AtomicInteger sum = new AtomicInteger();
          for (int loop = 0; loop < 2000; loop++) {
            Work.inParallel(5, sum::addAndGet);
            assertThat(sum.get()).isEqualTo(10 * (loop + 1));
          }
          return sum.get();
        };
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try {
      for (Future<Integer> sum : threads.invokeAll(List.of(caller, caller, caller))) {
        assertThat(sum.get()).isEqualTo(20_000);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aFailureOnAnyThreadReachesTheCaller() {
    assertThatThrownBy(() -> Work.inParallel(50, i -> Check.that(i != 37, "task 37")))
        .hasMessage("task 37");
  }

  @Test
  void anInterruptStopsEveryThread() {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                Work.inParallel(
                    4,
                    i -> {
                      caller.interrupt();
                      while (true) {
                        Work.checkInterrupt();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
