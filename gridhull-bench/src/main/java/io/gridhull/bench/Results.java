package io.gridhull.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rows measured so far, one JSON object per line, so that runs can be made apart. */
final class Results {
  private final ObjectMapper json = new ObjectMapper();
  private final List<BenchRow> rows = new ArrayList<>();
  private final Path file;

  Results(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      for (String line : Files.readAllLines(file)) {
        rows.add(json.readValue(line, BenchRow.class));
      }
    }
  }

  void add(BenchRow row) throws IOException {
    rows.add(row);
    Files.writeString(
        file,
        json.writeValueAsString(row) + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  Optional<BenchRow> latest(String name, double gap, String command) {
    return rows.stream()
        .filter(r -> r.file().equals(name) && r.targetGap() == gap && r.command().equals(command))
        .reduce((earlier, later) -> later);
  }
}
