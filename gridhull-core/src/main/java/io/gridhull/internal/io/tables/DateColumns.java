package io.gridhull.internal.io.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layout whose year, month and day each have a column, as OMIE and RTS-GMLC use it. */
final class DateColumns {
  private DateColumns() {}

  /**
   * Returns the table with one column of dates in place of those three, if they are among the first
   * so many.
   */
  static Table merge(Table table, int width) {
    int year = table.find("year");
    int month = table.find("month");
    int day = table.find("day");
    if (year < 0
        || month < 0
        || day < 0
        || Math.max(year, Math.max(month, day)) >= width
        || table.find("date") >= 0) {
      return table;
    }
    int[] kept = table.columns().filter(c -> c != year && c != month && c != day).toArray();
    List<Row> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      rows.add(row(row, row.cell(year) + "-" + row.cell(month) + "-" + row.cell(day), kept));
    }
    return new Table(table.separator(), table.titles(), row(table.header(), "Date", kept), rows);
  }

  private static Row row(Row source, String date, int[] kept) {
    return source.withCells(
        Stream.concat(Stream.of(date), IntStream.of(kept).mapToObj(source::cell)).toList());
  }
}
