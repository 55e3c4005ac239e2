package io.gridhull.internal.lp;

import java.util.stream.IntStream;

/**
 * Makes integer columns whole where that breaks no row and costs nothing, as with a switch that
 * only permits a flow.
 */
public final class Rounding {
  private static final double WHOLE = 1e-7;

  private final LinearProgram lp;
  private final Sparse matrix;
  private final int[] integers;

  /** Takes a program as it is. Rows that it gains later are not heeded. */
  public Rounding(LinearProgram lp) {
    this.lp = lp;
    matrix = new Sparse(lp);
    integers = lp.integerColumns();
  }

  /** Rounds what it can in place, and returns the columns that stay fractional. */
  public int[] round(double[] values) {
    int[] left = IntStream.of(integers).filter(j -> isFractional(values[j])).toArray();
    for (int j : left) {
      move(j, Math.floor(values[j]), values);
    }
    for (int j : left) {
      move(j, Math.ceil(values[j]), values);
    }
    return IntStream.of(left).filter(j -> isFractional(values[j])).toArray();
  }

  private static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > WHOLE;
  }

  private void move(int j, double to, double[] values) {
    double change = to - values[j];
    boolean allowed = change * lp.cost(j) <= 0;
    for (int e = matrix.columnStart[j]; e < matrix.columnStart[j + 1] && allowed; e++) {
      int i = matrix.row[e];
      double activity = matrix.activity(i, values) + change * matrix.columnValue[e];
      allowed = activity >= lp.rowLower(i) - WHOLE && activity <= lp.rowUpper(i) + WHOLE;
    }
    values[j] = allowed ? to : values[j];
  }
}
