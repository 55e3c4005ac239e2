package io.gridhull.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Damages files at random, and requires that each is read or refused in plain words. */
public final class Damage {
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "1e308",
          "-1e308",
          "1e9",
          "0.5",
          "NaN",
          "inf",
          "x",
          "'",
          "\"",
          "[",
          "]",
          "{",
          "}",
          ",",
          ";",
          "\n",
          "*",
          "!",
          "%",
          "...",
          "true",
          "null",
          "2020-02-30",
          "2031-05-01 00:00",
          "9999-01-01 00:00",
          "Name",
          "Time",
          "{\"Scale\": 2}");
  private static final Pattern TOKEN = Pattern.compile("[^,;\\s\\[\\]{}:]+");

  private Damage() {}

  /** Damages one of the files in each round, and restores it. Both outcomes must occur. */
  public static void fuzz(List<Path> files, int rounds, Runnable reader) throws IOException {
    int all = Integer.getInteger("fuzz.rounds", rounds);
    int refused = 0;
    for (int seed = 0; seed < all; seed++) {
      var random = new Random(seed * 7919L);
      Path file = files.get(seed % files.size());
      byte[] sound = Files.readAllBytes(file);
      boolean binary = file.toString().matches(".*\\.(nc|xlsx|zip)");
      byte[] damaged =
          binary
              ? flipped(sound, random)
              : edited(new String(sound, UTF_8), random).getBytes(UTF_8);
      Files.write(file, damaged);
      try {
        reader.run();
      } catch (InputException refusal) {
        refused++;
        assertThat(refusal.getMessage())
            .as("seed " + seed)
            .doesNotContainPattern("java\\.|\\wException");
      } catch (RuntimeException | Error fault) {
        throw new AssertionError(
            "Seed %d, %s:%n%s".formatted(seed, file, binary ? "" : new String(damaged, UTF_8)),
            fault);
      }
      Files.write(file, sound);
    }
    assertThat(refused).isBetween(1, all);
    reader.run();
  }

  /** Returns the regular files in and below a folder. */
  public static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static byte[] flipped(byte[] sound, Random random) {
    byte[] bytes =
        random.nextInt(8) == 0
            ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length))
            : sound.clone();
    for (int i = random.nextInt(20); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  private static String edited(String text, Random random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    switch (random.nextInt(10)) {
      case 0 -> lines.remove(random.nextInt(lines.size()));
      case 1 -> lines.add(random.nextInt(lines.size()), lines.get(random.nextInt(lines.size())));
      case 2 -> {
        return text.substring(0, random.nextInt(text.length()));
      }
      default -> {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        MatchResult token = tokens.get(random.nextInt(tokens.size()));
        String other =
            random.nextInt(4) == 0
                ? tokens.get(random.nextInt(tokens.size())).group()
                : WORDS.get(random.nextInt(WORDS.size()));
        return text.substring(0, token.start()) + other + text.substring(token.end());
      }
    }
    return String.join("\n", lines);
  }
}
