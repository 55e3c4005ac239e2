package io.gridhull.internal.io.matpower;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.TextFiles;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.Sheets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A MATLAB function that does nothing but assign literal values. Any other statement is refused.
 */
final class MatlabFile {
  private static final String DELIMITERS = "[]{};,=%#'\"";

  /** A matrix's row, or a single number. Words and texts count as NaN. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared or changed.
  record MatrixRow(String place, double[] values) {
    /** Returns a column, counted from 1; 0 beyond the last. */
    double at(int column) {
      return column <= values.length ? values[column - 1] : 0;
    }

    InputException fault(String problem) {
      return new InputException(Text.printable(place + ": " + problem + "."));
    }
  }

  /** A value as rows of numbers, with all its texts in order. */
  record Field(List<MatrixRow> rows, List<String> texts) {}

  private final Path file;
  private final String text;
  private final Map<String, Double> constants;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private int at;
  private int line = 1;
  private long cells;

  private MatlabFile(Path file, Map<String, Double> constants) {
    this.file = file;
    this.constants = constants;
    text = TextFiles.read(file).replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Returns the values by their names, without the name of the structure that holds them.
   *
   * @param constants the names that may stand for numbers
   */
  static Map<String, Field> read(Path file, Map<String, Double> constants) {
    var parser = new MatlabFile(file, constants);
    for (parser.skip(true); parser.at < parser.text.length(); parser.skip(true)) {
      parser.statement();
    }
    return parser.fields;
  }

  private void statement() {
    if (take(';') || take(',')) {
      return;
    }
    int start = at;
    String name = word();
    if (name.equals("function")) {
      for (skip(false); peek() != '\n'; skip(false)) {
        at++;
      }
      return;
    }
    skip(false);
    if (!name.matches("define_constants|end|endfunction|return")) {
      if (!name.matches("[A-Za-z][\\w.]*") || !take('=')) {
        throw notLiteral(start);
      }
      skip(false);
      fields.put(name.substring(name.indexOf('.') + 1), value(name));
      skip(false);
    }
    if (";,\n".indexOf(peek()) < 0) {
      throw notLiteral(start);
    }
    if (name.equals("return")) {
      at = text.length();
    }
  }

  private Field value(String name) {
    var field = new Field(new ArrayList<>(), new ArrayList<>());
    char close = take('[') ? ']' : take('{') ? '}' : 0;
    if (close == 0) {
      field.rows.add(new MatrixRow(file + ", line " + line, new double[] {entry(field)}));
      return field;
    }
    double[] row = new double[32];
    int count = 0;
    int rowLine = line;
    while (true) {
      skip(false);
      if (at >= text.length()) {
        throw fault("the file is cut off within " + Text.quote(name) + "; copy it again");
      }
      char next = peek();
      if (next == close || next == ';' || next == '\n') {
        if (count > 0) {
          field.rows.add(new MatrixRow(file + ", line " + rowLine, Arrays.copyOf(row, count)));
        }
        count = 0;
        at++;
        line += next == '\n' ? 1 : 0;
        if (next == close) {
          return field;
        }
      } else if (!take(',')) {
        rowLine = count == 0 ? line : rowLine;
        row = count < row.length ? row : Arrays.copyOf(row, 2 * count);
        row[count++] = entry(field);
        if (++cells > Sheets.MOST_CELLS || field.rows.size() > Sheets.MOST_CELLS / 10) {
          throw fault(
              "it has more than the limit of %d numbers, or %d rows in a table; split it"
                  .formatted(Sheets.MOST_CELLS, Sheets.MOST_CELLS / 10));
        }
      }
    }
  }

  private double entry(Field field) {
    int start = at;
    char quote = peek();
    if (quote == '\'' || quote == '"') {
      var content = new StringBuilder();
      for (at++; !take(quote) || peek() == quote; at++) {
        if (peek() == '\n') {
          throw fault("a text is not closed; add its quote");
        }
        content.append(peek());
      }
      field.texts.add(content.toString());
      return Double.NaN;
    }
    String word = word();
    if (Json.DECIMAL.matcher(word).matches()) {
      return Double.parseDouble(word);
    }
    if (word.matches("(?i)[-+]?inf")) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (word.equalsIgnoreCase("nan") || (!constants.isEmpty() && word.matches("[A-Z][A-Z_\\d]*"))) {
      return constants.getOrDefault(word, Double.NaN);
    }
    throw notLiteral(start);
  }

  private String word() {
    int start = at;
    while (!isBlank(peek()) && DELIMITERS.indexOf(peek()) < 0 && !text.startsWith("...", at)) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Passes blanks, comments and continuations, and perhaps the ends of lines. */
  private void skip(boolean lines) {
    while (at < text.length()) {
      char next = peek();
      if (text.startsWith("%{", at) && currentLine().strip().equals("%{")) {
        skipBlock();
      } else if (next == '%' || next == '#') {
        at = lineEnd();
      } else if (text.startsWith("...", at)) {
        nextLine();
      } else if (next == '\n' ? lines : isBlank(next)) {
        line += next == '\n' ? 1 : 0;
        at++;
      } else {
        return;
      }
    }
  }

  private void skipBlock() {
    for (int depth = 1; depth > 0 && at < text.length(); ) {
      nextLine();
      String content = text.substring(at, lineEnd()).strip();
      depth += content.equals("%{") ? 1 : content.equals("%}") ? -1 : 0;
    }
    at = lineEnd();
  }

  private void nextLine() {
    at = Math.min(text.length(), lineEnd() + 1);
    line++;
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private String currentLine() {
    return text.substring(text.lastIndexOf('\n', at - 1) + 1, lineEnd());
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private InputException notLiteral(int start) {
    at = start;
    return fault(
        Text.quote(text.substring(start, lineEnd()).strip())
            + " is code, and Gridhull runs none; in MATPOWER, save the plain tables with savecase('plain.m', loadcase('NAME'))");
  }

  private InputException fault(String problem) {
    return new InputException(Text.printable(file + ", line " + line + ": " + problem + "."));
  }
}
