package io.gridhull.internal.lp;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One native HiGHS instance, and what it has been told of a {@link LinearProgram}. */
final class HighsModel {
  final Pointer highs;
  private double[] cost = new double[0];
  private double[] lower = cost;
  private double[] upper = cost;
  private double[] rowLower = cost;
  private double[] rowUpper = cost;
  private int entries;

  static NativeHandle<HighsModel> open() {
    var model = new HighsModel();
    return new NativeHandle<>(model, () -> HighsApi.Highs_destroy(model.highs));
  }

  private HighsModel() {
    HighsApi.load();
    highs = HighsApi.Highs_create();
    set("output_flag", false);
    set("threads", 1);
    set("small_matrix_value", 1e-11);
    // The default refuses 1e15, which a case may hold; a row adds up a few such numbers.
    set("large_matrix_value", 1e19);
  }

  int columns() {
    return cost.length;
  }

  int rows() {
    return rowLower.length;
  }

  /** Passes on whatever has changed in the program since the last call. */
  HighsModel update(LinearProgram lp) {
    int[] set = where(columns(), j -> cost[j] != lp.cost[j]);
    if (set.length > 0) {
      check(HighsApi.Highs_changeColsCostBySet(highs, set.length, set, take(lp.cost, set, cost)));
    }
    set = where(columns(), j -> lower[j] != lp.lower[j] || upper[j] != lp.upper[j]);
    if (set.length > 0) {
      check(
          HighsApi.Highs_changeColsBoundsBySet(
              highs, set.length, set, take(lp.lower, set, lower), take(lp.upper, set, upper)));
    }
    set = where(rows(), i -> rowLower[i] != lp.rowLower[i] || rowUpper[i] != lp.rowUpper[i]);
    if (set.length > 0) {
      check(
          HighsApi.Highs_changeRowsBoundsBySet(
              highs,
              set.length,
              set,
              take(lp.rowLower, set, rowLower),
              take(lp.rowUpper, set, rowUpper)));
    }
    addColumns(lp, columns(), lp.columns());
    addRows(lp, rows(), lp.rows());
    entries = lp.nonzeros();
    check(HighsApi.Highs_changeObjectiveOffset(highs, lp.offset()));
    return this;
  }

  private void addColumns(LinearProgram lp, int from, int to) {
    if (from < to) {
      var added = Compressed.columns(lp, entries, from, rows());
      check(
          HighsApi.Highs_addCols(
              highs,
              to - from,
              Arrays.copyOfRange(lp.cost, from, to),
              Arrays.copyOfRange(lp.lower, from, to),
              Arrays.copyOfRange(lp.upper, from, to),
              added.size(),
              added.start,
              added.index,
              added.value));
      cost = Arrays.copyOf(lp.cost, to);
      lower = Arrays.copyOf(lp.lower, to);
      upper = Arrays.copyOf(lp.upper, to);
    }
  }

  private void addRows(LinearProgram lp, int from, int to) {
    if (from < to) {
      var added = Compressed.rows(lp, entries, from);
      check(
          HighsApi.Highs_addRows(
              highs,
              to - from,
              Arrays.copyOfRange(lp.rowLower, from, to),
              Arrays.copyOfRange(lp.rowUpper, from, to),
              added.size(),
              added.start,
              added.index,
              added.value));
      rowLower = Arrays.copyOf(lp.rowLower, to);
      rowUpper = Arrays.copyOf(lp.rowUpper, to);
    }
  }

  void makeInteger(int[] columns) {
    int[] ones = new int[columns.length];
    Arrays.fill(ones, 1);
    check(HighsApi.Highs_changeColsIntegralityBySet(highs, columns.length, columns, ones));
  }

  private static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** Returns the chosen values, and notes them as known to the solver. */
  private static double[] take(double[] values, int[] set, double[] known) {
    double[] taken = new double[set.length];
    for (int i = 0; i < set.length; i++) {
      taken[i] = values[set[i]];
      known[set[i]] = taken[i];
    }
    return taken;
  }

  /** Solves within a time limit, and returns HiGHS's model status. */
  int run(double seconds) {
    HighsApi.Highs_zeroAllClocks(highs);
    set("time_limit", Math.max(seconds, 1e-3));
    HighsApi.Highs_run(highs);
    return HighsApi.Highs_getModelStatus(highs);
  }

  boolean hasFeasiblePoint() {
    int[] status = {0};
    HighsApi.Highs_getIntInfoValue(highs, "primal_solution_status", status);
    return status[0] == HighsApi.SOLUTION_FEASIBLE;
  }

  void set(String option, boolean value) {
    check(HighsApi.Highs_setBoolOptionValue(highs, option, value ? 1 : 0));
  }

  void set(String option, int value) {
    check(HighsApi.Highs_setIntOptionValue(highs, option, value));
  }

  void set(String option, double value) {
    check(HighsApi.Highs_setDoubleOptionValue(highs, option, value));
  }

  void set(String option, String value) {
    check(HighsApi.Highs_setStringOptionValue(highs, option, value));
  }

  private static void check(int status) {
    if (status == HighsApi.ERROR) {
      throw new IllegalStateException("HiGHS refused the model; a number in it may be too large.");
    }
  }
}
