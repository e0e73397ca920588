package org.footpoint.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyItemRunsOnce() {
    try (Workers workers = new Workers(3)) {
      for (int count = 0; count < 200; count++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(count);
        workers.forEach(count, (worker, item) -> runs.incrementAndGet(item));
        assertThat(IntStream.range(0, count).allMatch(item -> runs.get(item) == 1)).isTrue();
      }
    }
  }

  @Test
  void theLowestFailureIsThrownAndTheTeamGoesOn() {
    try (Workers workers = new Workers(4)) {
      assertThatThrownBy(
              () ->
                  workers.forEach(
                      1000,
                      (worker, item) -> {
                        if (item % 100 == 37) {
                          throw new IllegalStateException("item " + item);
                        }
                      }))
          .hasMessage("item 37");
      assertThat(workers.sum(100_000, (from, to) -> to - from)).isEqualTo(100_000);
    }
  }
}
