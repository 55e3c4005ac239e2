package io.gridhull.internal.io.tables;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits CSV text into cells, whatever its separator. */
final class CsvSniffer {
  /** In order of preference: a comma may also be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  /** The look-behind tries each run of spaces once, and not from each of its characters. */
  private static final Pattern MARGINS =
      Pattern.compile("^[\\h\\v\\uFEFF]+|(?<![\\h\\v])[\\h\\v]++$");

  /** Excel's way to name the separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?(?=\\R)");

  private final String file;
  private final String text;

  /** How well a separator explains the first rows. */
  private record Trial(char separator, long splitRows, long values) {}

  private CsvSniffer(String file, String text) {
    this.file = file;
    this.text = text;
  }

  static Sheet parse(String file, String name, String text) {
    try {
      Matcher declared = DECLARED.matcher(text);
      if (declared.lookingAt() && SEPARATORS.contains(declared.group(1).charAt(0))) {
        return new CsvSniffer(file, text.substring(declared.end()))
            .sheet(name, declared.group(1).charAt(0));
      }
      var sniffer = new CsvSniffer(file, text);
      Trial best = sniffer.best();
      if (best.splitRows == 0 && text.startsWith("\"")) {
        var inner = new CsvSniffer(file, sniffer.unquotedLines());
        Trial within = inner.best();
        if (inner.split(within.separator, 1).stream().anyMatch(row -> row.cells().size() > 1)) {
          return inner.sheet(name, within.separator);
        }
      }
      return sniffer.sheet(name, best.separator);
    } catch (CsvParseException e) {
      throw new InputException(Text.printable(file + ": this is not CSV; check its quotes."), e);
    }
  }

  private Sheet sheet(String name, char separator) {
    return new Sheet(file, name, separator, split(separator, Long.MAX_VALUE));
  }

  /** A spreadsheet that expected another separator saves each whole line as one quoted cell. */
  private String unquotedLines() {
    return split(',', Long.MAX_VALUE).stream().map(row -> row.cell(0)).collect(joining("\n"));
  }

  /** Of the separators that split most rows, takes the one that yields most numbers and times. */
  private Trial best() {
    List<Trial> trials = SEPARATORS.stream().map(this::trial).toList();
    long most = trials.stream().mapToLong(Trial::splitRows).max().orElse(0);
    Trial best = new Trial(',', 0, 0);
    for (Trial trial : trials) {
      if (2 * trial.splitRows > most
          && (trial.values > best.values
              || (trial.values == best.values && trial.splitRows > best.splitRows))) {
        best = trial;
      }
    }
    return best;
  }

  private Trial trial(char separator) {
    if (text.indexOf(separator) < 0) {
      return new Trial(separator, 0, 0);
    }
    try {
      List<Row> rows =
          split(separator, Sheet.HEAD_ROWS).stream().filter(r -> r.cells().size() > 1).toList();
      // A tab or semicolon in every row is no accident, while commas also come in lists.
      boolean even =
          separator != ','
              && rows.size() > 1
              && rows.size()
                  >= split(',', Sheet.HEAD_ROWS).stream().filter(r -> r.cells().size() > 1).count()
              && rows.stream().allMatch(row -> row.cells().size() == rows.get(0).cells().size());
      long values =
          rows.stream()
              .flatMap(row -> row.cells().stream().limit(30))
              .filter(TableParser::isValue)
              .count();
      return new Trial(separator, rows.size(), even ? Integer.MAX_VALUE + values : values);
    } catch (CsvParseException e) {
      return new Trial(separator, 0, 0);
    }
  }

  private List<Row> split(char separator, long limit) {
    String origin = file + ", line";
    List<Row> rows = new ArrayList<>();
    long count = 0;
    for (CsvRecord record :
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .ofCsvRecord(text)) {
      String[] cells = new String[record.getFieldCount()];
      boolean empty = true;
      for (int c = 0; c < cells.length; c++) {
        cells[c] = trim(record.getField(c));
        empty &= cells[c].isEmpty();
      }
      Sheets.checkCells(file, count += cells.length);
      if (!empty) {
        rows.add(new Row(origin, record.getStartingLineNumber(), Arrays.asList(cells)));
      }
      if (rows.size() == limit) {
        break;
      }
    }
    return rows;
  }

  /** Removes margins, and the quotes that a space after the separator hid from the parser. */
  static String trim(String cell) {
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
}
