package io.gridhull.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Minimises {@code offset + cost · x} over rows and columns with lower and upper bounds.
 *
 * <p>Rows and columns are only ever added; costs and bounds may change. A {@link LpSolver} picks up
 * every change at its next solve. Each row and column has a kind and an index, usually a node, from
 * which a {@link #named} program makes its name. Not safe for concurrent use.
 */
public final class LinearProgram {
  /** What is left of a coefficient below this is rounding. */
  private static final double NEGLIGIBLE = 1e-11;

  /** A row that the bounds of its columns satisfy to within this is not worth adding. */
  private static final double IMPLIED = 1e-9;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final LpNames columnLabels;
  private final LpNames rowLabels;
  private final BitSet integer = new BitSet();
  private final BitSet droppedColumns = new BitSet();
  private String owner = "";
  private double offset;

  private int columns;
  double[] cost = new double[16];
  double[] lower = new double[16];
  double[] upper = new double[16];
  private int[] indices = new int[16];

  /** Sums the terms of the row being added, and is all zero otherwise. */
  private double[] merged = new double[16];

  private int rows;
  double[] rowLower = new double[16];
  double[] rowUpper = new double[16];

  private int entries;
  int[] entryRow = new int[64];
  int[] entryColumn = new int[64];
  double[] entryValue = new double[64];

  /** Starts a program that spends no memory on names. */
  public LinearProgram() {
    this(false);
  }

  private LinearProgram(boolean named) {
    columnLabels = new LpNames(named);
    rowLabels = new LpNames(named);
  }

  /** Starts a program that keeps readable names. */
  public static LinearProgram named() {
    return new LinearProgram(true);
  }

  /** Names the object to which the next rows and columns belong. */
  public void owner(String name) {
    owner = name;
  }

  public int addColumn(String kind, int index, double min, double max, double unitCost) {
    if (columns == cost.length) {
      cost = Arrays.copyOf(cost, grown(columns));
      lower = Arrays.copyOf(lower, cost.length);
      upper = Arrays.copyOf(upper, cost.length);
      indices = Arrays.copyOf(indices, cost.length);
      merged = new double[cost.length];
    }
    cost[columns] = unitCost;
    lower[columns] = min;
    upper[columns] = max;
    indices[columns] = index;
    columnLabels.add(kind, owner, index);
    return columns++;
  }

  /** Adds a column with coefficients in distinct rows that exist already. */
  public int addColumn(
      String kind,
      int index,
      double min,
      double max,
      double unitCost,
      int[] inRows,
      double[] values) {
    int column = addColumn(kind, index, min, max, unitCost);
    for (int i = 0; i < inRows.length; i++) {
      addEntry(inRows[i], column, values[i]);
    }
    return column;
  }

  public int addInteger(String kind, int index, double min, double max, double unitCost) {
    integer.set(columns);
    return addColumn(kind, index, min, max, unitCost);
  }

  /** Adds the row {@code min <= sum <= max}. The sum's constant moves into the row's bounds. */
  public int addRow(String kind, int index, double min, Expr sum, double max) {
    if (rows == rowLower.length) {
      rowLower = Arrays.copyOf(rowLower, grown(rows));
      rowUpper = Arrays.copyOf(rowUpper, rowLower.length);
    }
    rowLower[rows] = min - sum.constant();
    rowUpper[rows] = max - sum.constant();
    Expr terms = merge(sum);
    for (int i = 0; i < terms.size(); i++) {
      addEntry(rows, terms.column(i), terms.coefficient(i));
    }
    rowLabels.add(kind, owner, index);
    return rows++;
  }

  /**
   * Adds the terms of a sum, but not its constant, to a row. No solver may know their columns yet.
   */
  public void extendRow(int row, Expr sum) {
    Expr terms = sum.size() > 1 ? merge(sum) : sum;
    for (int i = 0; i < terms.size(); i++) {
      addEntry(row, terms.column(i), terms.coefficient(i));
    }
  }

  /**
   * Enforces {@code min <= terms <= max} in the cheapest way: not at all if the columns' bounds
   * imply it, by a bound if it has one continuous column, and otherwise by a row. The bounds of
   * those columns may be tightened later, but not widened.
   */
  public void require(String kind, int index, double min, Expr terms, double max) {
    Expr sum = merge(terms);
    double least = sum.constant();
    double most = sum.constant();
    for (int i = 0; i < sum.size(); i++) {
      double a = sum.coefficient(i);
      least += a * (a > 0 ? lower : upper)[sum.column(i)];
      most += a * (a > 0 ? upper : lower)[sum.column(i)];
    }
    if (least >= min - IMPLIED && most <= max + IMPLIED) {
      return;
    }
    if (sum.size() == 1 && !isInteger(sum.column(0)) && Math.abs(sum.coefficient(0)) > 1e-6) {
      int column = sum.column(0);
      double a = (min - sum.constant()) / sum.coefficient(0);
      double b = (max - sum.constant()) / sum.coefficient(0);
      double from = Math.max(lower[column], Math.min(a, b));
      double to = Math.min(upper[column], Math.max(a, b));
      if (from <= to) {
        setBounds(column, from, to);
        return;
      }
    }
    addRow(kind, index, min, sum, max);
  }

  /** Does {@link #require} for {@code sum <= max}. */
  public void requireAtMost(String kind, int index, Expr sum, double max) {
    require(kind, index, -INFINITY, sum, max);
  }

  /** Returns the same sum with each column at most once. */
  private Expr merge(Expr sum) {
    for (int i = 0; i < sum.size(); i++) {
      merged[sum.column(i)] += sum.coefficient(i);
    }
    Expr terms = Expr.zero().addConstant(sum.constant());
    for (int i = 0; i < sum.size(); i++) {
      int column = sum.column(i);
      terms.add(column, Math.abs(merged[column]) <= NEGLIGIBLE ? 0 : merged[column]);
      merged[column] = 0;
    }
    return terms;
  }

  private void addEntry(int row, int column, double value) {
    if (Math.abs(value) <= NEGLIGIBLE) {
      return;
    }
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("Row " + row + " has the coefficient " + value + ".");
    }
    if (entries == entryRow.length) {
      entryRow = Arrays.copyOf(entryRow, grown(entries));
      entryColumn = Arrays.copyOf(entryColumn, entryRow.length);
      entryValue = Arrays.copyOf(entryValue, entryRow.length);
    }
    entryRow[entries] = row;
    entryColumn[entries] = column;
    entryValue[entries++] = value;
  }

  private static int grown(int size) {
    return size + size / 2;
  }

  /** Adds a multiple of an expression, its constant included, to the objective. */
  public void addCost(Expr sum, double factor) {
    for (int i = 0; i < sum.size(); i++) {
      cost[sum.column(i)] += factor * sum.coefficient(i);
    }
    offset += factor * sum.constant();
  }

  public void setCost(int column, double unitCost) {
    cost[column] = unitCost;
  }

  public void setOffset(double constantCost) {
    offset = constantCost;
  }

  public void setBounds(int column, double min, double max) {
    lower[column] = min;
    upper[column] = max;
  }

  /** Sets the bounds on a row's terms, without the constant that it was added with. */
  public void setRowBounds(int row, double min, double max) {
    rowLower[row] = min;
    rowUpper[row] = max;
  }

  /** Makes a row bind nothing. It keeps its place, but does not count in the {@link #size}. */
  public void dropRow(int row) {
    setRowBounds(row, -INFINITY, INFINITY);
  }

  /** Fixes a column at 0 for good. */
  public void dropColumn(int column) {
    setBounds(column, 0, 0);
    droppedColumns.set(column);
  }

  public boolean isColumnDropped(int column) {
    return droppedColumns.get(column);
  }

  public boolean isDropped(int row) {
    return rowLower[row] == -INFINITY && rowUpper[row] == INFINITY;
  }

  /** How large a program is. */
  public record Size(int rows, int columns, int integers, int nonzeros) {}

  public Size size() {
    return new Size(
        (int) IntStream.range(0, rows).filter(i -> !isDropped(i)).count(),
        columns,
        integer.cardinality(),
        (int) IntStream.range(0, entries).filter(e -> !isDropped(entryRow[e])).count());
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public int nonzeros() {
    return entries;
  }

  public double offset() {
    return offset;
  }

  public double cost(int column) {
    return cost[column];
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  /** Returns the index that a column was added with: in a formulation, its node. */
  public int index(int column) {
    return indices[column];
  }

  /** Returns the row of one of the {@link #nonzeros}, which are in the order of their adding. */
  public int entryRow(int entry) {
    return entryRow[entry];
  }

  public int entryColumn(int entry) {
    return entryColumn[entry];
  }

  public double entryValue(int entry) {
    return entryValue[entry];
  }

  public double rowLower(int row) {
    return rowLower[row];
  }

  public double rowUpper(int row) {
    return rowUpper[row];
  }

  public boolean isInteger(int column) {
    return integer.get(column);
  }

  public int[] integerColumns() {
    return integer.stream().toArray();
  }

  /** Returns whether a point's integer columns are whole, to a tolerance. */
  public boolean isIntegral(double[] values, double tolerance) {
    return integer.stream().allMatch(j -> Math.abs(values[j] - Math.rint(values[j])) <= tolerance);
  }

  String columnName(int column) {
    return columnLabels.name(column, "x");
  }

  String rowName(int row) {
    return rowLabels.name(row, "r");
  }

  /** Returns the objective at a point. */
  public double objectiveAt(double[] values) {
    double sum = offset;
    for (int j = 0; j < columns; j++) {
      sum += cost[j] * values[j];
    }
    return sum;
  }
}
