package io.gridhull.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds this build to what each release did. A release's folder has its surface, some inputs, the
 * commands that were run on them with their exit statuses, and in written/ what those wrote.
 */
class ReleaseTest {
  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    return list(Path.of("src/test/resources/releases"));
  }

  static List<Arguments> runs() throws IOException {
    List<Arguments> runs = new ArrayList<>();
    for (Path release : releases()) {
      Files.readAllLines(release.resolve("runs.txt"))
          .forEach(line -> runs.add(Arguments.of(release, line)));
    }
    return runs;
  }

  private static List<Path> list(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyClassMemberCommandAndOptionIsStillThere(Path release) throws Exception {
    List<String> gone = new ArrayList<>(Files.readAllLines(release.resolve("surface.txt")));
    assertThat(gone).hasSizeGreaterThan(500);
    gone.removeAll(ReleaseSurface.lines());
    assertThat(gone).as("promised by %s", release.getFileName()).isEmpty();
  }

  /** A word with a leading @ is an output, and one with a leading ./ is an input. */
  @ParameterizedTest(name = "{1}")
  @MethodSource("runs")
  void aCommandEndsAsItDidAndWritesAllThatItWrote(Path release, String line) throws IOException {
    List<String> words = List.of(line.split(" "));
    Cli run =
        Cli.run(
            words.stream()
                .skip(1)
                .map(word -> word.startsWith("./") ? release.resolve(word).toString() : word)
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(Integer.parseInt(words.get(0)));
    for (String word : words.stream().filter(word -> word.startsWith("@")).toList()) {
      compare(release.resolve("written/" + word.substring(1)), folder.resolve(word.substring(1)));
    }
    if (words.get(1).equals("bound")) {
      var json = new ObjectMapper();
      assertHolds(
          "",
          json.readTree(release.resolve("written/bound.json").toFile()),
          json.readTree(run.out()));
    }
  }

  private static void compare(Path then, Path now) throws IOException {
    assertThat(now).exists();
    if (Files.isDirectory(then)) {
      for (Path file : list(then)) {
        compare(file, now.resolve(file.getFileName().toString()));
      }
    } else if (then.toString().endsWith(".json")) {
      var json = new ObjectMapper();
      assertHolds("", json.readTree(then.toFile()), json.readTree(now.toFile()));
    } else if (then.toString().endsWith(".csv")) {
      List<String> rows = Files.readAllLines(now).stream().map(row -> row + ",").toList();
      for (String row : Files.readAllLines(then)) {
        assertThat(rows)
            .as("%s: %s", now.getFileName(), row)
            .anyMatch(r -> r.startsWith(row + ","));
      }
    }
  }

  /** Keys and kinds of value stay. Of the numbers, only an optimum is the same in every solve. */
  private static void assertHolds(String path, JsonNode then, JsonNode now) {
    if (!then.isNull()) {
      assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    }
    if (List.of("/Summary/Objective ($)", "/Bound ($)").contains(path)) {
      assertThat(now.asDouble()).as(path).isCloseTo(then.asDouble(), within(0.05));
    }
    if (path.equals("/Summary/Status")) {
      assertThat(now).isEqualTo(then);
    }
    for (var member : then.properties()) {
      assertHolds(path + "/" + member.getKey(), member.getValue(), now.path(member.getKey()));
    }
  }
}
