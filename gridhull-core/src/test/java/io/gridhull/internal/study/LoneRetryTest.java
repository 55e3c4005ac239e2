package io.gridhull.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Method;
import io.gridhull.internal.run.Crew;
import io.gridhull.internal.solve.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoneRetryTest {
  @Test
  void aCaseThatFailedBesideAKillerIsSolvedAlone(@TempDir Path folder) throws Exception {
    List<Path> files = new ArrayList<>();
    for (String name : List.of("killer", "healthy")) {
      files.add(
          Files.writeString(
              folder.resolve(name + ".json"),
              Files.readString(Path.of("../examples/day-ahead.json"))));
    }
    var calls = new AtomicInteger();
    var sharedExecutor =
        new Crew() {
          @Override
          public int slots() {
            return 2;
          }

          @Override
          public byte[] run(String name, Job job) {
            boolean lost = calls.incrementAndGet() <= 2 || name.equals("killer");
            if (lost) {
              throw new Lost("lost");
            }
            try {
              return Answer.invalid("read").toBytes();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    double never = Double.POSITIVE_INFINITY;
    var settings = new Settings(0, never, 1, Method.AUTO, null, null, never, 0);
    var study = new StudyQueue(files, folder.resolve("out"), settings, null);
    study.run(sharedExecutor, () -> false, entry -> {});
    assertThat(study.entries())
        .map(entry -> entry.verdict().message())
        .containsExactly("lost", "read");
    assertThat(calls).hasValue(4);
  }
}
