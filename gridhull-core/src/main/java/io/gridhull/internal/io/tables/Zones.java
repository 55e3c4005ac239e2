package io.gridhull.internal.io.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Picks the rows of one zone or node, and refuses a file that still holds several. */
final class Zones {
  private static final Pattern PLACE =
      Pattern.compile(
          "(?<!time ?)zone|area|node|name|location|region|point|hub|country|currency|lmp type");

  private Zones() {}

  /** Keeps the rows whose cell in each named column is the given value, in any letter case. */
  static Table select(Table all, Map<String, String> where) {
    Table table = all;
    for (Map.Entry<String, String> filter : where.entrySet()) {
      int column = table.column(filter.getKey(), "--where");
      List<String> values = table.distinct(column);
      String wanted = filter.getValue();
      List<String> fits =
          values.contains(wanted)
              ? List.of(wanted)
              : values.stream().filter(v -> Table.plain(v).equals(Table.plain(wanted))).toList();
      if (fits.size() != 1) {
        throw table
            .header()
            .fault(
                "column %s has no value %s; choose one of %s"
                    .formatted(
                        Table.quote(table.name(column)), Table.quote(wanted), Table.list(values)));
      }
      table =
          table.withRows(table.rows().stream().filter(r -> fits.contains(r.cell(column))).toList());
    }
    return table;
  }

  /**
   * Refuses a table with several values in a column that is named for a place, or in one that tells
   * apart many rows of the same time.
   */
  static void requireOne(Table table, TimeColumns times, int priceColumn) {
    long labels = table.rows().stream().map(times::label).distinct().count();
    // A clock change repeats one hour of a day, and a second zone repeats every hour.
    boolean repeats = 2L * table.rows().size() >= 3 * labels && table.rows().size() > labels + 1;
    IntPredicate named = c -> table.isNamed(c, PLACE) && !isNumeric(table, c);
    IntPredicate separates =
        c -> repeats && (long) table.distinct(c).size() * labels <= 2L * table.rows().size();
    for (IntPredicate suspect : List.of(named, separates)) {
      table
          .columns()
          .filter(c -> c != priceColumn && suspect.test(c) && !times.isTime(c))
          .boxed()
          .sorted(Comparator.comparing(c -> table.name(c).length()))
          .forEach(c -> requireOneValue(table, c));
    }
  }

  private static boolean isNumeric(Table table, int column) {
    return table.holds(column, cell -> Numeral.of(cell).isNumber());
  }

  private static void requireOneValue(Table table, int column) {
    List<String> values = table.distinct(column).stream().filter(v -> !v.isEmpty()).toList();
    if (values.size() > 1) {
      Row second =
          table.rows().stream()
              .filter(row -> row.cell(column).equals(values.get(1)))
              .findFirst()
              .orElseThrow();
      throw second.fault(
          "the file holds several series; pick one with --where %s, from %s"
              .formatted(
                  Table.quote(table.name(column) + "=" + values.get(0)), Table.list(values)));
    }
  }
}
