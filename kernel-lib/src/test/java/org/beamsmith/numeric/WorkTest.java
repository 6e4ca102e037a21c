package org.beamsmith.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkTest {
  @Test
  void resultsKeepTheirOrder() {
    assertThat(Work.map(100, i -> i * i))
        .isEqualTo(IntStream.range(0, 100).map(i -> i * i).boxed().toList());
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
