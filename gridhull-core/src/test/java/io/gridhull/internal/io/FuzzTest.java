package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridhull.InputException;
import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is read or refused in plain words; no other exception escapes. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 250);
  private static final Path CASE = Samples.KEPT.resolve("case.json");
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "0",
          "-1",
          "1",
          "0.5",
          "1e-12",
          "1e14",
          "1e308",
          "3000000000",
          "''",
          "'off'",
          "'free'",
          "'7'",
          "[]",
          "{}",
          "[[]]",
          "[null]",
          "[0, 0]",
          "[1, 2, 3]",
          "[[1, 2, 3], 2]",
          "{'x': 1}",
          "[{}]",
          "['x']");

  @TempDir Path folder;

  @Test
  void cases() throws IOException {
    String tree = "'Scenario tree': {'Parent': [null, 0, 1, 1], 'Probability': [1, 1, 0.5, 0.5]}";
    String market =
        "'Market': {'Energy price ($/MW)': [1, 2, 3, 4], 'Reserve price ($/MW)': {'r': 1}}";
    List<Path> files =
        List.of(
            CASE,
            Path.of("../examples/combined-cycle.json"),
            new Samples(folder, Samples.CASE).write("tree.json", tree, market),
            new Samples(folder, Samples.PGLIB).write("pglib.json"));
    for (Path file : files) {
      fuzz(file, damaged -> CaseReader.read(List.of(file, damaged)));
    }
  }

  @Test
  void solutions() throws IOException {
    Scenarios scenarios = CaseReader.read(List.of(CASE));
    var verifier = new Verifier(scenarios);
    fuzz(
        Samples.KEPT.resolve("solution.json"),
        damaged -> {
          assertThat(SolutionReader.open(damaged).readStart(scenarios)).hasSize(1);
          Solution solution = SolutionReader.open(damaged).read(scenarios);
          solution.untrueClaims(verifier.check(solution.schedules()));
        });
  }

  private void fuzz(Path original, Consumer<Path> reader) throws IOException {
    Path file = folder.resolve("damaged.json");
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Files.write(file, damage(Files.readAllBytes(original), new Random(7919L * seed)));
      try {
        reader.accept(file);
      } catch (InputException e) {
        assertThat(e.getMessage().lines()).allMatch(line -> line.startsWith(file.toString()));
        assertThat(e.getMessage()).doesNotContain("Exception", "java.", "jackson", "Feature");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(original + ", seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(ROUNDS / 4, ROUNDS - 1);
  }

  private static byte[] damage(byte[] bytes, Random random) throws IOException {
    if (random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
      return bytes;
    }
    JsonNode root = Samples.JSON.readTree(bytes);
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      List<Consumer<JsonNode>> places = new ArrayList<>();
      collect(root, places);
      places
          .get(random.nextInt(places.size()))
          .accept(Samples.JSON.readTree(VALUES.get(random.nextInt(VALUES.size()))));
    }
    return Samples.JSON.writeValueAsBytes(root);
  }

  private static void collect(JsonNode node, List<Consumer<JsonNode>> places) {
    if (node instanceof ObjectNode object) {
      object.fieldNames().forEachRemaining(key -> places.add(value -> object.set(key, value)));
    } else if (node instanceof ArrayNode array && !array.isEmpty()) {
      places.add(value -> array.set(0, value));
      places.add(value -> array.set(array.size() - 1, value));
    }
    node.forEach(child -> collect(child, places));
  }
}
