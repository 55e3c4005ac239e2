package io.gridhull.internal.io.tables;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the header and the data of a table of series, which may start with title lines. */
final class TableParser {
  private static final Pattern TIME_HEADING =
      Pattern.compile("(?i)time|date|date ?time|time ?stamp|snapshot|year|step|node|hour|period");

  private TableParser() {}

  /** Returns the table, unless no line holds values. */
  static Optional<Table> parse(Sheet sheet) {
    List<Row> rows = sheet.rows();
    int firstData = firstData(rows);
    if (firstData < 0) {
      return Optional.empty();
    }
    int headerAt = header(rows, firstData);
    int start = headerAt < 0 ? firstData : headerAt + 1;
    while (start < firstData && isText(rows.get(start))) {
      start++;
    }
    Row header = headerAt < 0 ? numbered(rows.get(firstData)) : rows.get(headerAt);
    String titles =
        rows.subList(0, start).stream()
            .filter(row -> !row.equals(header))
            .flatMap(row -> row.cells().stream())
            .collect(joining(" "));
    // Downloads that were joined repeat their header.
    List<Row> data =
        rows.stream().skip(start).filter(row -> !row.cells().equals(header.cells())).toList();
    var table = new Table(sheet.separator(), titles, header, data).checkWidths();
    return Optional.of(HourColumns.toRows(DateColumns.merge(table, header.cells().size())));
  }

  /** Returns the first of two rows in a row that look like data, or else any that does, or -1. */
  private static int firstData(List<Row> rows) {
    int head = Math.min(rows.size(), Sheet.HEAD_ROWS);
    Predicate<Row> timed = row -> count(row, c -> Stamp.of(c) != null) > 0 && hasTwoValues(row);
    for (Predicate<Row> data : List.of(timed, TableParser::hasTwoValues, TableParser::hasValue)) {
      for (int i = 0; i < head; i++) {
        if (data.test(rows.get(i))
            && !isHeader(rows.get(i))
            && (i + 1 == rows.size() || count(rows.get(i + 1), TableParser::isValue) > 0)) {
          return i;
        }
      }
    }
    return -1;
  }

  private static boolean hasValue(Row row) {
    return count(row, TableParser::isValue) > 0;
  }

  /** Columns may be named by numbers, as hours and buses are. */
  private static boolean isHeader(Row row) {
    return HourColumns.isHeader(row) || TIME_HEADING.matcher(row.cell(0)).matches();
  }

  private static boolean hasTwoValues(Row row) {
    return count(row, TableParser::isValue) > 1;
  }

  /** Returns the row with the most names among the text rows just above the data, or -1. */
  private static int header(List<Row> rows, int firstData) {
    int i = firstData - 1;
    while (i >= 0 && !isText(rows.get(i))) {
      i--;
    }
    int best = i;
    for (; i >= 0 && isText(rows.get(i)); i--) {
      if (names(rows.get(i)) > names(rows.get(best))) {
        best = i;
      }
    }
    // A single name over several columns, and not just the index column's, is a title.
    return best >= 0
            && rows.get(best).cells().size() < Math.min(2, rows.get(firstData).cells().size())
        ? -1
        : best;
  }

  private static long names(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  private static Row numbered(Row data) {
    List<String> names = new ArrayList<>();
    IntStream.rangeClosed(1, data.cells().size()).forEach(c -> names.add("column " + c));
    return data.withCells(names);
  }

  private static boolean isText(Row row) {
    return isHeader(row) || count(row, TableParser::isValue) == 0;
  }

  static boolean isValue(String cell) {
    return Numeral.of(cell).isNumber() || Stamp.of(cell) != null;
  }

  private static long count(Row row, Predicate<String> kind) {
    return row.cells().stream().filter(kind).count();
  }
}
