package io.gridhull.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridhull.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out.json"), "old");
    AtomicFile.checkWritable(file);
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write("new".repeat(100_000));
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("out.json cannot be written: No space left on device.");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.json");
  }

  @Test
  void anUnwritablePlaceIsKnownBeforehand() {
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("no/out.json")))
        .hasMessageContaining("its directory does not exist");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder))
        .hasMessageContaining("it is a directory");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("long".repeat(100))))
        .hasMessageContaining("cannot be written");
  }

  @Test
  void anInterruptedThreadWritesAndStaysInterrupted() {
    Path file = folder.resolve("out.json");
    Thread.currentThread().interrupt();
    try {
      AtomicFile.write(file, "best so far");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(file).hasContent("best so far");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkIsWrittenThroughEvenIfItsFileIsNew() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest.json"), Path.of("monday.json"));
    AtomicFile.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("monday.json")).hasContent("new");
  }

  @Test
  void aFailureInALaterFileLeavesTheEarlierOnesAsTheyWere(@TempDir Path tables) throws IOException {
    Path first = Files.writeString(tables.resolve("a.csv"), "old");
    Map<Path, AtomicFile.Content> contents = new LinkedHashMap<>();
    contents.put(first, out -> out.write("new"));
    contents.put(
        tables.resolve("b.csv"),
        out -> {
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> AtomicFile.writeAll(contents)).hasMessageContaining("b.csv");
    assertThat(first).hasContent("old");
    assertThat(tables.toFile().list()).containsExactly("a.csv");
  }
}
