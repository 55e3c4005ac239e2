package io.gridhull.internal.io.tables;

import io.gridhull.model.Horizon;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tables from which a case's series come, each read once. */
public final class SeriesFiles {
  private final Map<List<Object>, SeriesFile> files = new LinkedHashMap<>();

  /** Returns the rows of a file that have the given value in each of some columns. */
  public SeriesFile open(Path file, Map<String, String> where) {
    return files.computeIfAbsent(
        List.of(file.normalize(), where), unused -> SeriesFile.read(List.of(file), where));
  }

  /** Returns a column's value in each step, or all its rows if the table has no dates. */
  public double[] column(Path file, String column, Horizon horizon) {
    return open(file, Map.of()).values(column, StepGrid.of(horizon));
  }

  /** Returns what was skipped or filled in the files so far. */
  public List<String> warnings() {
    return files.values().stream().flatMap(file -> file.warnings().stream()).distinct().toList();
  }
}
