package io.gridhull.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PapersPageTest {
  private static final Pattern CLASS_NAME = Pattern.compile("`([A-Z]\\w+)`");

  @Test
  void everyClassAndTestThatThePageNamesExists() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "background", "papers.md"));
    List<String> named = CLASS_NAME.matcher(page).results().map(m -> m.group(1) + ".java").toList();
    try (Stream<Path> sources = Files.walk(Path.of("src"))) {
      assertThat(named)
          .isNotEmpty()
          .isSubsetOf(sources.map(path -> path.getFileName().toString()).toList());
    }
  }
}
