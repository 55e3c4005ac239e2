package io.gridhull.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void noTurnIsStillRunningWhenTheCallersOwnHasThrown() {
    var begun = new CompletableFuture<Void>();
    var running = new AtomicInteger();
    Workers.Task task =
        (worker, index) -> {
          if (worker == 0) {
            begun.join();
            throw new IllegalStateException("time is up");
          }
          running.incrementAndGet();
          begun.complete(null);
          LockSupport.parkNanos(100_000_000);
          running.decrementAndGet();
        };
    try (var workers = new Workers(2)) {
      assertThatThrownBy(() -> workers.forEach(1000, task)).hasMessage("time is up");
      assertThat(running).hasValue(0);
    }
  }
}
