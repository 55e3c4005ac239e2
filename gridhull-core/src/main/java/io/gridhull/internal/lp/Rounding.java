package io.gridhull.internal.lp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes integer columns whole where that breaks no row and costs nothing. A store that may not
 * charge and discharge at once is "a third on" whenever it charges at a third of its rate, although
 * it breaks no rule.
 */
public final class Rounding {
  private static final double WHOLE = 1e-7;

  private final LinearProgram lp;
  private final int[] columns;
  private final int firstRow;
  private final int rows;
  private final int firstEntry;
  private final int endEntry;

  /** By column to be rounded: its entries in the rows that are heeded. */
  private final Map<Integer, List<Integer>> entries = new HashMap<>();

  /** Takes a program as it is. Rows that it gains later are not heeded. */
  public Rounding(LinearProgram lp) {
    this(lp, lp.integerColumns(), 0, 0);
  }

  /** Takes some columns, and the rows and entries that the program has gained since the first. */
  public Rounding(LinearProgram lp, int[] columns, int firstRow, int firstEntry) {
    this.lp = lp;
    this.columns = columns.clone();
    this.firstRow = firstRow;
    this.firstEntry = firstEntry;
    rows = lp.rows() - firstRow;
    endEntry = lp.nonzeros();
    IntStream.of(columns).forEach(j -> entries.put(j, new ArrayList<>()));
    for (int e = firstEntry; e < endEntry; e++) {
      List<Integer> own = entries.get(lp.entryColumn(e));
      if (own != null) {
        own.add(e);
      }
    }
  }

  /** Rounds what it can in place, and returns the columns that stay fractional. */
  public int[] round(double[] values) {
    int[] left = IntStream.of(columns).filter(j -> isFractional(values[j])).toArray();
    if (left.length == 0) {
      return left;
    }
    double[] sums = new double[rows];
    for (int e = firstEntry; e < endEntry; e++) {
      sums[lp.entryRow(e) - firstRow] += lp.entryValue(e) * values[lp.entryColumn(e)];
    }
    for (int j : left) {
      move(j, Math.floor(values[j]), values, sums);
    }
    for (int j : left) {
      move(j, Math.ceil(values[j]), values, sums);
    }
    return IntStream.of(left).filter(j -> isFractional(values[j])).toArray();
  }

  private static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > WHOLE;
  }

  private void move(int j, double to, double[] values, double[] sums) {
    double change = to - values[j];
    if (change * lp.cost(j) > 0) {
      return;
    }
    List<Integer> own = entries.getOrDefault(j, List.of());
    for (int e : own) {
      int row = lp.entryRow(e);
      double sum = sums[row - firstRow] + change * lp.entryValue(e);
      if (sum < lp.rowLower(row) - WHOLE || sum > lp.rowUpper(row) + WHOLE) {
        return;
      }
    }
    own.forEach(e -> sums[lp.entryRow(e) - firstRow] += change * lp.entryValue(e));
    values[j] = to;
  }
}
