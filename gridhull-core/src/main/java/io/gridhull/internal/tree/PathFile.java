package io.gridhull.internal.tree;

import io.gridhull.InputException;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.Sheets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads sampled paths from a CSV file with one path in each column or one in each row. Title lines,
 * a header and columns of labels are optional.
 */
public final class PathFile {
  /** Paths, each with a value for every step, and their probabilities. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Weighted(double[][] byPath, double[] probabilities) {}

  private static final Pattern WEIGHT_LABEL =
      Pattern.compile("(?i)prob(ability|abilities)?|weights?");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern STEP_LABEL =
      Pattern.compile("(?i)(step|hour|time|period|date)\\D*|t");
  private static final Pattern PATH_LABEL = Pattern.compile("(?i)(path|scenario|sample|member)s?");

  private final Path file;
  private final List<Row> rows = new ArrayList<>();
  private List<String> header = List.of();

  private PathFile(Path file) {
    this.file = file;
  }

  /** Returns the values by step, and then by path. */
  static double[][] read(Path file, int steps) {
    var reader = new PathFile(file);
    reader.split();
    reader.dropHeader();
    reader.checkWidths();
    double[][] table = reader.numbers();
    if (reader.rowsAreSteps(table.length, table[0].length, steps)) {
      return table;
    }
    double[][] byStep = new double[steps][table.length];
    for (int path = 0; path < table.length; path++) {
      for (int step = 0; step < steps; step++) {
        byStep[step][path] = table[path][step];
      }
    }
    return byStep;
  }

  /**
   * Returns paths whose length is the first of some that fits the table. A column or a row named
   * "probability" or "weight" weighs them.
   */
  public static Weighted readWeighted(Path file, List<Integer> lengths) {
    var reader = new PathFile(file);
    reader.split();
    reader.dropHeader();
    reader.checkWidths();
    int row =
        IntStream.range(0, reader.rows.size())
            .filter(r -> WEIGHT_LABEL.matcher(reader.rows.get(r).cells().get(0)).matches())
            .findFirst()
            .orElse(-1);
    int[] columns = IntStream.range(0, reader.width()).filter(c -> !reader.isLabel(c)).toArray();
    int column =
        IntStream.range(0, columns.length)
            .filter(c -> WEIGHT_LABEL.matcher(reader.name(columns[c])).matches())
            .findFirst()
            .orElse(-1);
    double[][] table = reader.numbers();
    int height = table.length - (row < 0 ? 0 : 1);
    int width = columns.length - (column < 0 ? 0 : 1);
    boolean down =
        column < 0
            && (row >= 0
                || (reader.hasColumn(STEP_LABEL)
                    && !reader.hasColumn(PATH_LABEL)
                    && lengths.contains(height)));
    boolean across = !down && (column >= 0 || reader.hasColumn(PATH_LABEL));
    int steps =
        lengths.stream()
            .filter(n -> (n == height && !across) || (n == width && !down))
            .findFirst()
            .orElseThrow(
                () ->
                    reader.fault(
                        0,
                        "there are %d rows of %d values, but the case has %d steps; give each path one value for each step, or change the case's horizon"
                            .formatted(height, width, lengths.get(0))));
    boolean rowsAreSteps = down || (!across && reader.rowsAreSteps(height, width, steps));
    int skipped = rowsAreSteps ? row : column;
    double[][] byPath = new double[rowsAreSteps ? width : height][steps];
    double[] weights = new double[byPath.length];
    for (int path = 0; path < byPath.length; path++) {
      int own = path;
      IntToDoubleFunction cell = i -> rowsAreSteps ? table[i][own] : table[own][i];
      Arrays.setAll(
          byPath[path], t -> cell.applyAsDouble(skipped >= 0 && t >= skipped ? t + 1 : t));
      weights[path] = skipped < 0 ? 1 : cell.applyAsDouble(skipped);
    }
    if (byPath.length == 0 || Arrays.stream(weights).anyMatch(weight -> weight <= 0)) {
      throw reader.fault(0, "give at least one path, and each a probability above 0");
    }
    double sum = Arrays.stream(weights).sum();
    return new Weighted(byPath, Arrays.stream(weights).map(weight -> weight / sum).toArray());
  }

  private void split() {
    for (Row row : Sheets.readOne(file).rows()) {
      List<String> cells = new ArrayList<>(row.cells());
      while (cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      rows.add(row.withCells(cells));
    }
  }

  /** A header has no number after its first cell, or only counts the columns. */
  private void dropHeader() {
    while (!rows.isEmpty()) {
      List<String> cells = rows.get(0).cells();
      List<String> rest = cells.subList(1, cells.size());
      boolean text = cells.stream().noneMatch(PathFile::isNumber);
      boolean counted =
          (counts(cells) && cells.size() > 2) || (counts(rest) && !isNumber(cells.get(0)));
      if (!text && !counted) {
        return;
      }
      header = cells;
      rows.remove(0);
      if (counted && !rows.isEmpty()) {
        return;
      }
    }
    throw fault(0, "there are no numbers; give one path in each column or in each row");
  }

  /** Returns whether a column names the rows, by its header, its text or its counting. */
  private boolean isLabel(int column) {
    List<String> cells = rows.stream().map(row -> row.cells().get(column)).toList();
    return STEP_LABEL.matcher(name(column)).matches()
        || PATH_LABEL.matcher(name(column)).matches()
        || cells.stream().noneMatch(PathFile::isNumber)
        || ((column == 0 || column == width() - 1) && counts(cells));
  }

  private String name(int column) {
    return column < header.size() ? header.get(column) : "";
  }

  private boolean hasColumn(Pattern name) {
    return header.stream().anyMatch(cell -> name.matcher(cell).matches());
  }

  private int width() {
    return rows.get(0).cells().size();
  }

  /** Returns whether cells are 0, 1, 2 and so on, or the same from 1. */
  private static boolean counts(List<String> cells) {
    int first = !cells.isEmpty() && cells.get(0).equals("0") ? 0 : 1;
    return cells.size() > 1
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }

  private void checkWidths() {
    for (Row row : rows) {
      if (row.cells().size() != width()) {
        throw fault(
            row.line(),
            "there are %d cells, but line %d has %d; give every path a value in every step"
                .formatted(row.cells().size(), rows.get(0).line(), width()));
      }
    }
  }

  /** Returns the values by row, without the columns of labels. */
  private double[][] numbers() {
    int[] columns = IntStream.range(0, width()).filter(column -> !isLabel(column)).toArray();
    checkDecimalCommas(columns);
    return rows.stream()
        .map(row -> IntStream.of(columns).mapToDouble(column -> number(row, column)).toArray())
        .toArray(double[][]::new);
  }

  private double number(Row row, int column) {
    String cell = row.cells().get(column);
    double value = isNumber(cell) ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
    if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
      throw fault(
          row.line(),
          "column %d holds %s; use a plain number".formatted(column + 1, Text.quote(cell)));
    }
    return value;
  }

  /** A comma is a decimal mark only if some cell shows that it cannot mark thousands. */
  private void checkDecimalCommas(int[] columns) {
    List<String> cells =
        rows.stream().flatMap(row -> IntStream.of(columns).mapToObj(row.cells()::get)).toList();
    List<String> commas =
        cells.stream().filter(cell -> cell.contains(",") && isNumber(cell)).toList();
    if (!commas.isEmpty()
        && (commas.stream().allMatch(cell -> GROUPED.matcher(cell).matches())
            || cells.stream().anyMatch(cell -> cell.contains(".")))) {
      throw fault(
          0,
          "the comma in %s may mark decimals or thousands; save plain numbers, with decimal points"
              .formatted(Text.quote(commas.get(0))));
    }
  }

  private boolean rowsAreSteps(int rowCount, int columns, int steps) {
    boolean byStep = rowCount == steps && columns > 0 && !hasColumn(PATH_LABEL);
    boolean byPath = columns == steps && !(byStep && hasColumn(STEP_LABEL));
    if (byStep && byPath) {
      throw fault(
          0,
          "both the rows and the columns may be the steps; add a first column named \"step\" or \"path\"");
    }
    if (!byStep && !byPath) {
      throw fault(
          0,
          "there are %d rows of %d values, but the case has %d steps; give each path one value for each step"
              .formatted(rowCount, columns, steps));
    }
    return byStep;
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  private InputException fault(long line, String problem) {
    return new InputException(
        Text.printable(file + (line > 0 ? ", line " + line : "") + ": " + problem + "."));
  }
}
