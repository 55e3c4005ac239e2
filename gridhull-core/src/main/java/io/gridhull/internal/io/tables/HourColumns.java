package io.gridhull.internal.io.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The layout with a row for each day and a column for each hour, as EPEX SPOT and MISO use it. */
final class HourColumns {
  private static final Pattern HOUR =
      Pattern.compile("(?i)(?:hour|he|hr|h|stunde)?[ _]?([012]?\\d[ab]?)");
  private static final int FEWEST_HOURS = 23;

  private HourColumns() {}

  static boolean isHeader(Row row) {
    List<Integer> hours =
        row.cells().stream()
            .map(HOUR::matcher)
            .filter(Matcher::matches)
            .map(match -> Integer.valueOf(match.group(1).replaceAll("\\D", "")))
            .distinct()
            .toList();
    return hours.size() >= FEWEST_HOURS
        && hours.get(hours.size() - 1) <= 25
        && hours.equals(hours.stream().sorted(Comparator.naturalOrder()).toList());
  }

  /** Returns the table with a row for each hour, without the day's statistics. */
  static Table toRows(Table table) {
    if (!isHeader(table.header())) {
      return table;
    }
    int[] hours = table.columns().filter(c -> HOUR.matcher(table.name(c)).matches()).toArray();
    int[] kept = table.columns().filter(c -> c < hours[0]).toArray();
    List<Row> rows = new ArrayList<>();
    for (Row day : table.rows()) {
      for (int column : hours) {
        String hour = HOUR.matcher(table.name(column)).replaceAll("$1");
        String price = day.cell(column);
        boolean onlyInAutumn = hour.matches("(?i).*b|25");
        if (!(onlyInAutumn && Numeral.isPlaceholder(price))) {
          rows.add(row(day, kept, hour, price));
        }
      }
    }
    Row header = row(table.header(), kept, "Hour", "Price");
    return new Table(table.separator(), table.titles(), header, rows);
  }

  private static Row row(Row source, int[] kept, String hour, String price) {
    List<String> cells = new ArrayList<>();
    for (int column : kept) {
      cells.add(source.cell(column));
    }
    cells.add(hour);
    cells.add(price);
    return source.withCells(cells);
  }
}
