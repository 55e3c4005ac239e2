package io.gridhull.internal.io.tables;

import io.gridhull.internal.io.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the files, sheets and archive members of one series into one table. */
final class Downloads {
  /** The name under which a filter picks a sheet, or a file in an archive. */
  private static final String SHEET = "sheet";

  private Downloads() {}

  /**
   * Returns the rows that pass the filters.
   *
   * @param warnings takes a line for each sheet that is passed over
   */
  static Table read(List<Path> files, Map<String, String> where, List<String> warnings) {
    Map<String, String> filters = new LinkedHashMap<>(where);
    String wanted = filters.remove(Text.spelling(SHEET, filters.keySet()));
    List<Table> tables = new ArrayList<>();
    for (Path file : files) {
      tables.addAll(tables(Sheets.read(file), wanted, warnings));
    }
    return Zones.select(join(tables), filters);
  }

  private static List<Table> tables(
      List<Sheet> sheets, @Nullable String wanted, List<String> warnings) {
    List<Sheet> picked =
        sheets.stream()
            .filter(
                sheet -> wanted == null || Table.plain(sheet.name()).equals(Table.plain(wanted)))
            .toList();
    if (picked.isEmpty()) {
      throw sheets
          .get(0)
          .fault(
              "no sheet is named %s; choose one of %s"
                  .formatted(Table.quote(String.valueOf(wanted)), names(sheets)));
    }
    List<Table> tables = new ArrayList<>();
    List<Sheet> used = new ArrayList<>();
    for (Sheet sheet : picked) {
      Optional<Table> table = TableParser.parse(Exchange.prepare(sheet));
      if (table.isPresent()) {
        tables.add(table.get());
        used.add(sheet);
      } else if (sheet.rows().size() > 1) {
        warnings.add(
            Text.printable(
                sheet.place() + ": no line holds a time and a value, so it is skipped."));
      }
    }
    if (tables.isEmpty()) {
      throw picked
          .get(0)
          .fault(
              "no line holds a time and a price or other value; give a table with a column for each, separated by commas, semicolons or tabs");
    }
    for (int i = 1; i < tables.size(); i++) {
      if (!tables.get(i).header().cells().equals(tables.get(0).header().cells())) {
        throw used.get(i)
            .fault(
                "its columns differ from those of %s; pick one with --where %s, from %s"
                    .formatted(
                        Table.quote(used.get(0).name()),
                        Table.quote(SHEET + "=" + used.get(0).name()),
                        names(used)));
      }
    }
    return tables;
  }

  private static String names(List<Sheet> sheets) {
    return Table.list(sheets.stream().map(Sheet::name).toList());
  }

  /** Columns are matched by name. A row that an earlier table also has counts once. */
  private static Table join(List<Table> tables) {
    Table first = tables.get(0);
    if (tables.size() == 1) {
      return first;
    }
    List<Row> rows = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    for (Table table : tables) {
      boolean same = table.header().cells().equals(first.header().cells());
      int[] columns = first.columns().map(c -> same ? c : table.find(first.name(c))).toArray();
      for (int c = 0; c < columns.length; c++) {
        if (columns[c] < 0 && !first.sample(c).isEmpty()) {
          throw table
              .header()
              .fault(
                  "there is no column %s, as in %s; give files of one layout"
                      .formatted(Table.quote(first.name(c)), first.header().place()));
        }
      }
      List<Row> own =
          table.rows().stream()
              .map(
                  row ->
                      same
                          ? row
                          : row.withCells(IntStream.of(columns).mapToObj(row::cell).toList()))
              .toList();
      own.stream().filter(row -> !seen.contains(row.cells())).forEach(rows::add);
      own.forEach(row -> seen.add(row.cells()));
    }
    return first.withRows(rows);
  }
}
