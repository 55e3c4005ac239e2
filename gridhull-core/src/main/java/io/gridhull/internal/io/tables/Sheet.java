package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The rows of a CSV file or of one sheet of a workbook, without the empty ones.
 *
 * @param place the file, and the sheet within it, as messages name them
 * @param name the sheet's name, or the file's without its ending
 */
public record Sheet(String place, String name, char separator, List<Row> rows) {
  /** A header is within this many rows of the top. */
  static final int HEAD_ROWS = 100;

  public Sheet withRows(List<Row> others) {
    return new Sheet(place, name, separator, others);
  }

  /** Returns the table under the first row that has one of these headings, if any row has. */
  public Optional<Table> under(Predicate<String> heading) {
    int found = -1;
    for (int i = 0; i < Math.min(rows.size(), HEAD_ROWS); i++) {
      List<String> cells = rows.get(i).cells();
      if (cells.stream().anyMatch(heading)) {
        // A title may use the same word, but stands alone in its row.
        if (cells.stream().filter(cell -> !cell.isEmpty()).count() > 1) {
          return Optional.of(under(i));
        }
        found = found < 0 ? i : found;
      }
    }
    return found < 0 ? Optional.empty() : Optional.of(under(found));
  }

  /** Returns the table below any titles, each of which has one cell in its row. */
  public Table underTitles() {
    return under(
        IntStream.range(0, Math.min(rows.size(), HEAD_ROWS))
            .filter(i -> rows.get(i).cells().stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
            .findFirst()
            .orElse(0));
  }

  /** Returns the table whose header is a row, counted from 0. */
  public Table under(int headerAt) {
    if (rows.isEmpty()) {
      throw fault("it is empty; give it a row of headings");
    }
    List<Row> data = rows.subList(headerAt + 1, rows.size());
    return new Table(separator, "", rows.get(headerAt), data).checkWidths();
  }

  public InputException fault(String problem) {
    return new InputException(Text.printable(place + ": " + problem + "."));
  }
}
