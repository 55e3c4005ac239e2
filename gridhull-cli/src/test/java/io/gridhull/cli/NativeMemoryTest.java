package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.Gridhull;
import io.gridhull.Method;
import io.gridhull.SolveOptions;
import io.gridhull.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** With the heap fixed and touched in advance, any growth of the process is native memory. */
@EnabledOnOs(OS.LINUX)
class NativeMemoryTest {
  @Test
  void aThousandSolvesLeaveNoMemoryAndNoThreadsBehind(@TempDir Path folder) throws Exception {
    SmallCase.write(folder.resolve("day.json"), 130);
    var command = List.of("-Xms32m", "-Xmx32m", "-XX:+AlwaysPreTouch", Solves.class.getName());
    try (var solves = new Jvm(folder, command)) {
      assertThat(solves.process.waitFor()).as(solves::log).isZero();
      String[] growth = solves.log().lines().reduce((a, last) -> last).orElseThrow().split(" ", 2);
      assertThat(Long.parseLong(growth[0])).as("kilobytes").isLessThan(12_000);
      assertThat(Long.parseLong(growth[1])).as("threads").isLessThan(10);
    }
  }

  /** Prints how resident memory and the number of threads grow over 1000 solves. */
  static final class Solves {
    private Solves() {}

    public static void main(String[] arguments) throws IOException {
      Case day = Gridhull.read(Path.of("day.json"));
      solve(day, 200);
      long kilobytes = status("VmRSS");
      long threads = status("Threads");
      solve(day, 1000);
      System.out.println((status("VmRSS") - kilobytes) + " " + (status("Threads") - threads));
    }

    private static void solve(Case day, int times) {
      for (int i = 0; i < times; i++) {
        Method method = i % 2 == 0 ? Method.MIP : Method.DECOMPOSITION;
        Gridhull.solve(day, SolveOptions.builder().gap(0).method(method).build()).schedule();
      }
    }

    private static long status(String key) throws IOException {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith(key + ":"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    }
  }
}
