package io.gridhull.internal.search.core;

import io.gridhull.internal.lp.LinearProgram;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Rounds the switches of a device that cost nothing and change nothing else. A store that may not
 * charge and discharge at once is "a third on" whenever it charges at a third of its rate, although
 * it breaks no rule.
 */
final class IdleSwitches {
  private static final double TOLERANCE = 1e-7;

  private final LinearProgram lp;
  private final int firstRow;
  private final int rows;
  private final int firstEntry;
  private final int endEntry;

  /** By column of a switch: its entries in the device's rows. */
  private final Map<Integer, List<Integer>> entries = new LinkedHashMap<>();

  /** Takes the rows and entries that the program has gained since the first. */
  IdleSwitches(LinearProgram lp, int[] switches, int firstRow, int firstEntry) {
    this.lp = lp;
    this.firstRow = firstRow;
    this.firstEntry = firstEntry;
    rows = lp.rows() - firstRow;
    endEntry = lp.nonzeros();
    IntStream.of(switches)
        .filter(j -> j >= 0 && lp.cost(j) == 0)
        .forEach(j -> entries.put(j, new ArrayList<>()));
    for (int e = firstEntry; e < endEntry; e++) {
      List<Integer> own = entries.get(lp.entryColumn(e));
      if (own != null) {
        own.add(e);
      }
    }
  }

  void round(double[] values) {
    if (entries.isEmpty()) {
      return;
    }
    double[] sums = new double[rows];
    for (int e = firstEntry; e < endEntry; e++) {
      sums[lp.entryRow(e) - firstRow] += lp.entryValue(e) * values[lp.entryColumn(e)];
    }
    for (int whole = 0; whole <= 1; whole++) {
      for (var column : entries.entrySet()) {
        int j = column.getKey();
        double change = whole - values[j];
        if (Math.abs(values[j] - Math.rint(values[j])) > TOLERANCE
            && fits(column.getValue(), change, sums)) {
          column
              .getValue()
              .forEach(e -> sums[lp.entryRow(e) - firstRow] += change * lp.entryValue(e));
          values[j] = whole;
        }
      }
    }
  }

  private boolean fits(List<Integer> own, double change, double[] sums) {
    for (int e : own) {
      int row = lp.entryRow(e);
      double sum = sums[row - firstRow] + change * lp.entryValue(e);
      if (sum < lp.rowLower(row) - TOLERANCE || sum > lp.rowUpper(row) + TOLERANCE) {
        return false;
      }
    }
    return true;
  }
}
