package io.gridhull.internal.io.workbook;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.Sheet;
import io.gridhull.internal.io.tables.StepGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of series, whose columns the cells of other tables name. */
final class SeriesTables {
  /** What an empty cell of a status counts as on its way through the resampling. */
  private static final double FREE = -1e9;

  /** A step of a limit that does not apply. */
  static final String NONE = "none";

  private static final Pattern COUNTER = Pattern.compile("(?i)step|node");

  /** One column of one table. */
  record Column(String table, SeriesFile file, int index) {
    String place() {
      return "%s, column %s"
          .formatted(file.table().header().place(), Text.quote(file.table().name(index)));
    }
  }

  private final Findings findings;
  private final Map<String, SeriesFile> tables = new LinkedHashMap<>();

  /**
   * By the plain name of the table, or under the empty name for all; then by the folded heading.
   */
  private final Map<List<String>, List<Column>> columns = new LinkedHashMap<>();

  private final Set<List<Object>> used = new HashSet<>();

  SeriesTables(List<Sheet> sheets, Findings findings) {
    this.findings = findings;
    for (Sheet sheet : sheets) {
      Optional<SeriesFile> found =
          SeriesFile.ofColumns(sheet).or(() -> SeriesFile.ofAnyTime(sheet));
      if (found.isEmpty()) {
        String near =
            Text.intended(
                    sheet.name(), Stream.of(TableKind.values()).map(TableKind::tableName).toList())
                .map(name -> "; the nearest known table is " + Text.quote(name))
                .orElse("");
        findings.warn(
            sheet.place()
                + " is ignored, as it has neither the name of a table of objects nor a first column \"Time\" or \"Step\""
                + near);
        continue;
      }
      SeriesFile file = found.get();
      tables.put(sheet.name(), file);
      for (int c : valueColumns(file).toArray()) {
        for (String table : List.of("", TableKind.plain(sheet.name()))) {
          columns
              .computeIfAbsent(
                  List.of(table, Text.fold(file.table().name(c))), unused -> new ArrayList<>())
              .add(new Column(sheet.name(), file, c));
        }
      }
    }
  }

  private static IntStream valueColumns(SeriesFile file) {
    return file.table()
        .columns()
        .filter(
            c ->
                !file.isTime(c)
                    && !file.table().name(c).isEmpty()
                    && !(c == 0 && SeriesFile.namesTime(file.table().name(0))));
  }

  /**
   * Returns the columns that fit {@code TABLE!COLUMN}, a table's name for its object's column, or a
   * column's.
   */
  List<Column> find(String reference, String object) {
    int bang = reference.indexOf('!');
    List<Column> found =
        bang < 0
            ? fitting(reference, object)
            : fitting(reference.substring(0, bang), reference.substring(bang + 1));
    return found.isEmpty() ? fitting("", reference) : found;
  }

  private List<Column> fitting(String table, String heading) {
    List<Column> all =
        columns.getOrDefault(List.of(TableKind.plain(table), Text.fold(heading)), List.of());
    List<Column> exact =
        all.stream()
            .filter(column -> column.file.table().name(column.index).equals(heading))
            .toList();
    return all.size() > 1
            && exact.size() == 1
            && all.stream().allMatch(column -> column.table.equals(exact.get(0).table))
        ? exact
        : all;
  }

  /** Returns a few of the names that a cell may hold. */
  String choices(String wanted) {
    List<String> names = new ArrayList<>();
    tables.forEach(
        (name, file) ->
            valueColumns(file)
                .forEach(
                    c ->
                        names.add(
                            wanted.contains("!")
                                ? name + "!" + file.table().name(c)
                                : file.table().name(c))));
    return names.isEmpty()
        ? "there is no table of series"
        : Text.intended(wanted, names)
            .map(near -> "the nearest is " + Text.quote(near))
            .orElse("there are " + Text.quote(names));
  }

  /** Returns a column on the case's steps, or as it is if the table has no dates. */
  Json read(Column column, String key, double factor, StepGrid grid) {
    used.add(List.of(column.table, column.index));
    int mark = findings.mark(column.place());
    SeriesFile file = column.file;
    if (Text.fold(key).equals("timestamps")) {
      return new Json.Items(
          file.table().rows().stream()
              .<Json>map(row -> new Json.Word(CellText.unescape(row.cell(column.index)), mark))
              .toList(),
          mark);
    }
    if (!Cells.isFlag(key)
        && file.table().rows().stream()
            .anyMatch(row -> row.cell(column.index).equalsIgnoreCase(NONE))) {
      double[] limits =
          inOrder(
              file,
              file.onEveryRow(
                  column.index,
                  grid,
                  row ->
                      row.cell(column.index).equalsIgnoreCase(NONE)
                          ? -Double.MAX_VALUE
                          : file.number(row, column.index)));
      return new Json.Items(
          Arrays.stream(limits)
              .<Json>mapToObj(
                  limit ->
                      limit < -Limits.MAGNITUDE
                          ? new Json.Null(mark)
                          : new Json.Real(factor * limit, mark))
              .toList(),
          mark);
    }
    if (!Cells.isFlag(key)) {
      double[] values =
          inOrder(file, file.onEveryRow(column.index, grid, row -> file.number(row, column.index)));
      Arrays.setAll(values, t -> factor * values[t]);
      return new Json.Numbers(values, mark);
    }
    double[] flags =
        inOrder(file, file.onEveryRow(column.index, grid, row -> status(file, row, column.index)));
    return new Json.Items(
        Arrays.stream(flags)
            .<Json>mapToObj(
                flag ->
                    flag == FREE
                        ? new Json.Null(mark)
                        : flag == 0 || flag == 1
                            ? new Json.Flag(flag == 1, mark)
                            : new Json.Real(flag, mark))
            .toList(),
        mark);
  }

  private static double status(SeriesFile file, Row row, int column) {
    String cell = row.cell(column);
    Boolean flag = Cells.flag(cell);
    return cell.isEmpty() ? FREE : flag == null ? file.number(row, column) : flag ? 1 : 0;
  }

  /** Numbered rows may have been sorted by another column. */
  private static double[] inOrder(SeriesFile file, double[] byRow) {
    if (file.isDated()
        || !(COUNTER.matcher(file.table().name(0)).matches()
            || (SeriesFile.namesTime(file.table().name(0))
                && file.table().rows().stream().allMatch(row -> row.cell(0).matches("\\d+"))))) {
      return byRow;
    }
    List<Row> rows = file.table().rows();
    double first = rows.stream().mapToDouble(row -> file.number(row, 0)).min().orElse(0);
    double[] sorted = new double[byRow.length];
    var seen = new BitSet();
    for (int i = 0; i < byRow.length; i++) {
      double at = file.number(rows.get(i), 0) - first;
      if (at != Math.rint(at) || at >= byRow.length || seen.get((int) at)) {
        throw rows.get(i)
            .fault(
                "column %s holds %s; number the rows without a gap or a repeat"
                    .formatted(Text.quote(file.table().name(0)), Text.quote(rows.get(i).cell(0))));
      }
      seen.set((int) at);
      sorted[(int) at] = byRow[i];
    }
    return sorted;
  }

  /** Warns of columns that no cell names. */
  void finish() {
    tables.forEach(
        (name, file) -> {
          file.warnings().forEach(warning -> findings.warn(warning.replaceFirst("\\.$", "")));
          List<String> idle =
              valueColumns(file)
                  .filter(c -> !used.contains(List.<Object>of(name, c)))
                  .mapToObj(file.table()::name)
                  .toList();
          if (!idle.isEmpty()) {
            findings.warn(
                "%s: no cell names the series %s, which is not used"
                    .formatted(file.table().header().place(), Text.quote(idle)));
          }
        });
  }
}
