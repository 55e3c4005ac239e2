package io.gridhull.internal.io.pypsa;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.Sheet;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.tables.Table;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What {@code export_to_csv_folder} writes. */
final class CsvNetwork implements NetworkFiles {
  private static final String SNAPSHOTS = "snapshots";

  private record Read(Table table, Decimals decimals, Map<String, Integer> columns) {
    int column(String heading) {
      return columns.computeIfAbsent(heading, table::find);
    }

    double number(Row row, int column) {
      Double special = NetworkFiles.special(row.cell(column));
      return special != null ? special : decimals.required(row, column);
    }
  }

  private final Map<String, Path> files = new LinkedHashMap<>();
  private final Map<String, Read> tables = new HashMap<>();

  CsvNetwork(Path folder) {
    Folder.tables(folder).forEach((name, file) -> files.put(name.toLowerCase(Locale.ROOT), file));
  }

  private Read read(String name) {
    return tables.computeIfAbsent(
        name,
        unused -> {
          Path file = files.get(name);
          Sheet sheet = file == null ? null : Sheets.readOne(file);
          Table table =
              sheet == null || sheet.rows().isEmpty()
                  ? new Table(',', "", new Row(name, 0, List.of()), List.of())
                  : sheet.underTitles();
          return new Read(table, new Decimals(table), new HashMap<>());
        });
  }

  @Override
  public String version() {
    return read("network").table.rows().isEmpty() ? "" : text("network", "pypsa_version", 0);
  }

  @Override
  public boolean hasPeriods() {
    return read(SNAPSHOTS).column("period") >= 0;
  }

  @Override
  public boolean hasScenarios() {
    return read("buses").column("scenario") >= 0 || !read("scenarios").table.rows().isEmpty();
  }

  @Override
  public List<String> piecewise() {
    return files.keySet().stream()
        .filter(name -> name.endsWith("-pw") && !read(name).table.rows().isEmpty())
        .toList();
  }

  @Override
  public List<String> names(String list) {
    Read read = read(list);
    int column = Math.max(0, read.column(list.equals(SNAPSHOTS) ? "snapshot" : "name"));
    return read.table.rows().stream().map(row -> row.cell(column)).toList();
  }

  @Override
  public List<String> attributes(String list) {
    return read(list).table.header().cells();
  }

  @Override
  public String text(String list, String attribute, int index) {
    Read read = read(list);
    return read.table.rows().get(index).cell(read.column(attribute));
  }

  @Override
  public double number(String list, String attribute, int index) {
    Read read = read(list);
    return read.number(read.table.rows().get(index), read.column(attribute));
  }

  @Override
  public Map<String, double[]> series(String list, String attribute, int snapshots) {
    Read read = read(list + "-" + attribute);
    Table table = read.table;
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (int column : table.columns().skip(1).filter(c -> !table.name(c).isEmpty()).toArray()) {
      if (table.rows().size() != snapshots) {
        throw table
            .header()
            .fault(
                "there are %d rows and %d snapshots; give a row for each"
                    .formatted(table.rows().size(), snapshots));
      }
      if (byName.put(
              table.name(column),
              table.rows().stream().mapToDouble(row -> read.number(row, column)).toArray())
          != null) {
        throw table
            .header()
            .fault("column " + Text.quote(table.name(column)) + " is repeated; remove one");
      }
    }
    tables.remove(list + "-" + attribute);
    return byName;
  }

  @Override
  public String place(String list, int index) {
    return read(list).table.rows().get(index).place();
  }
}
