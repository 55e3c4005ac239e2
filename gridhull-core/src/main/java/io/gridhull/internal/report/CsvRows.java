package io.gridhull.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.model.Horizon;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows of one CSV table, in which no text can act as a formula or a terminal escape. */
final class CsvRows {
  /** The columns that begin every table with a row for each node. */
  static final String WHEN = "scenario,node,step,time,probability,";

  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

  private final CsvWriter csv;
  private final Map<SolvedCase, List<List<String>>> moments = new HashMap<>();

  CsvRows(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  /** Writes the names of the columns, which are given with commas between them. */
  void header(String names) {
    csv.writeRecord(names.split(",", -1));
  }

  /** Writes strings and numbers. A number that is not finite leaves its cell empty. */
  void add(Object... cells) {
    csv.writeRecord(Stream.of(cells).map(CsvRows::cell).toList());
  }

  /**
   * Writes a row for each node: the columns {@link #WHEN}, and then the cells.
   *
   * @param cells each a string, or a function from the node to a number or a string
   */
  void addByNode(SolvedCase solved, Object... cells) {
    Horizon horizon = solved.horizon;

    List<IntFunction<String>> columns = new ArrayList<>();
    for (Object cell : cells) {
      columns.add(column(cell));
    }
    for (int n = 0; n < horizon.nodes(); n++) {
      List<String> row = new ArrayList<>(when(solved, n));
      for (IntFunction<String> column : columns) {
        row.add(column.apply(n));
      }
      csv.writeRecord(row);
    }
  }

  /** Writes a row for one node: the columns {@link #WHEN}, and then strings and numbers. */
  void addAt(SolvedCase solved, int node, Object... cells) {
    csv.writeRecord(
        Stream.concat(when(solved, node).stream(), Stream.of(cells).map(CsvRows::cell)).toList());
  }

  private List<String> when(SolvedCase solved, int node) {
    return moments.computeIfAbsent(solved, CsvRows::moments).get(node);
  }

  private static List<List<String>> moments(SolvedCase solved) {
    Horizon horizon = solved.horizon;
    List<String> labels = horizon.timestamps();
    return solved
        .nodes()
        .mapToObj(
            n -> {
              int step = horizon.step(n);
              return List.of(
                  text(solved.system.scenarioName()),
                  number(n),
                  number(step + 1),
                  labels.isEmpty() ? number(step * solved.stepHours) : text(labels.get(step)),
                  Text.number(solved.probability * horizon.probability(n)));
            })
        .toList();
  }

  private static String cell(Object cell) {
    return cell instanceof Number value ? number(value.doubleValue()) : text(cell.toString());
  }

  private static IntFunction<String> column(Object cell) {
    if (cell instanceof IntToDoubleFunction numbers) {
      return n -> number(numbers.applyAsDouble(n));
    }
    if (cell instanceof IntFunction<?> texts) {
      return n -> text(String.valueOf(texts.apply(n)));
    }
    String constant = text(cell.toString());
    return n -> constant;
  }

  void flush() throws IOException {
    csv.flush();
  }

  /** Spreadsheets take what follows an apostrophe as text. */
  private static String text(String text) {
    String printable = Text.printable(text);
    return FORMULA.matcher(printable).lookingAt() ? "'" + printable : printable;
  }

  private static String number(double value) {
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    if (!(Math.abs(value) < 1e12)) {
      return Double.isFinite(value) ? Double.toString(value) : "";
    }
    return BigDecimal.valueOf(Math.round(value * 1e6), 6).stripTrailingZeros().toPlainString();
  }
}
