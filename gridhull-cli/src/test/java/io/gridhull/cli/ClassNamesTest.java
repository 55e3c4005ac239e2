package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassNamesTest {
  @Test
  void noTwoClassesOfAnyModulesShareAName() throws IOException {
    Stream<Path> files = Stream.empty();
    for (String module : List.of("core", "cli", "spark", "bench")) {
      try (Stream<Path> all = Files.walk(Path.of("..", "gridhull-" + module, "src"))) {
        files = Stream.concat(files, all.toList().stream());
      }
    }
    Map<Path, List<Path>> byName =
        files
            .filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java"))
            .collect(Collectors.groupingBy(Path::getFileName));
    assertThat(byName).hasSizeGreaterThan(300);
    assertThat(byName.values().stream().filter(same -> same.size() > 1)).isEmpty();
  }
}
