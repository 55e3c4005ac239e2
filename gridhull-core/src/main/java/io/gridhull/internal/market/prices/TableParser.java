package io.gridhull.internal.market.prices;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.gridhull.InputException;
import io.gridhull.internal.market.prices.Table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the separator, the header and the data of a CSV text that may start with title lines. */
final class TableParser {
  /** In order of preference: a comma may also be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',');

  /** The header and the first data are within this many rows. */
  private static final int HEAD_ROWS = 100;

  /** The look-behind tries each run of spaces once, and not from each of its characters. */
  private static final Pattern MARGINS =
      Pattern.compile("^[\\h\\v\\uFEFF]+|(?<![\\h\\v])[\\h\\v]++$");

  private TableParser() {}

  static Table parse(String file, String text) {
    char separator = separator(text);
    List<Row> rows;
    try {
      rows = split(text, separator, Long.MAX_VALUE);
    } catch (CsvParseException e) {
      throw new InputException(file + ": this is not CSV; check its quotes. " + e.getMessage());
    }
    int firstData = firstData(rows);
    if (firstData < 0) {
      throw new InputException(
          file
              + ": no line holds a time and a price; give a CSV file with a column for each,"
              + " separated by commas, semicolons or tabs.");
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
    var table = new Table(file, separator, titles, header, data);
    data.forEach(row -> checkWidth(table, row));
    return HourColumns.toRows(table);
  }

  private static void checkWidth(Table table, Row row) {
    int names = table.header().cells().size();
    if (row.cells().stream().skip(names).anyMatch(cell -> !cell.isEmpty())) {
      throw table.fault(
          row,
          "there are %d cells but %d columns; put quotes around a cell that holds the separator"
              .formatted(row.cells().size(), names));
    }
  }

  /** Returns the separator under which the most cells are numbers or times. */
  private static char separator(String text) {
    char best = ',';
    long most = 0;
    for (char separator : SEPARATORS) {
      long values = values(text, separator);
      if (values > most) {
        most = values;
        best = separator;
      }
    }
    return best;
  }

  private static long values(String text, char separator) {
    try {
      return split(text, separator, HEAD_ROWS).stream()
          .filter(row -> row.cells().size() > 1)
          .mapToLong(row -> count(row, TableParser::isValue))
          .sum();
    } catch (CsvParseException e) {
      return 0;
    }
  }

  private static List<Row> split(String text, char separator, long limit) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .ofCsvRecord(text)
        .stream()
        .map(
            record ->
                new Row(
                    record.getStartingLineNumber(),
                    record.getFields().stream().map(TableParser::trim).toList()))
        .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()))
        .limit(limit)
        .toList();
  }

  /** Removes margins, and the quotes that a space after the separator hid from the parser. */
  private static String trim(String cell) {
    if (cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)))) {
      return cell;
    }
    String text = MARGINS.matcher(cell).replaceAll("");
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1).strip() : text;
  }

  private static boolean isPlain(char c) {
    return c > '"' && c <= '~';
  }

  /** Returns the first of two rows in a row that look like data, or else any that does, or -1. */
  private static int firstData(List<Row> rows) {
    int head = Math.min(rows.size(), HEAD_ROWS);
    Predicate<Row> timed = row -> count(row, c -> Stamp.of(c) != null) > 0 && hasTwoValues(row);
    for (Predicate<Row> data : List.of(timed, TableParser::hasTwoValues)) {
      for (int i = 0; i < head; i++) {
        if (data.test(rows.get(i))
            && !HourColumns.isHeader(rows.get(i))
            && (i + 1 == rows.size() || count(rows.get(i + 1), TableParser::isValue) > 0)) {
          return i;
        }
      }
    }
    return -1;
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
    return best >= 0 && rows.get(best).cells().size() < 2 ? -1 : best;
  }

  private static long names(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  private static Row numbered(Row data) {
    List<String> names = new ArrayList<>();
    IntStream.rangeClosed(1, data.cells().size()).forEach(c -> names.add("column " + c));
    return new Row(data.line(), names);
  }

  private static boolean isText(Row row) {
    return HourColumns.isHeader(row) || count(row, TableParser::isValue) == 0;
  }

  private static boolean isValue(String cell) {
    return Numeral.of(cell).isNumber() || Stamp.of(cell) != null;
  }

  private static long count(Row row, Predicate<String> kind) {
    return row.cells().stream().filter(kind).count();
  }
}
