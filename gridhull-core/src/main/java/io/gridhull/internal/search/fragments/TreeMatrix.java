package io.gridhull.internal.search.fragments;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A program's columns and rows by node, from which the program of a few nodes is cut. */
final class TreeMatrix {
  /** A value this close to whole is whole. */
  private static final double ROUNDING = 1e-6;

  private final LinearProgram whole;
  private final IntList[] columnsAt;

  /** By node: the rows that have one of its columns. */
  private final IntList[] rowsAt;

  /**
   * By row: its first entry. The rows of a formulation are added whole, so entries are in order.
   */
  private int[] firstEntry = {0};

  private int columns;

  /**
   * The program of some nodes.
   *
   * @param columns by its own column, the one in the whole program
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Part(LinearProgram program, int[] columns) {
    double[] gather(double[] values) {
      return Arrays.stream(columns).mapToDouble(j -> values[j]).toArray();
    }

    /** Returns what its columns cost at a point of the whole program. */
    double cost(double[] values) {
      return program.objectiveAt(gather(values));
    }

    /** Writes a solution into a point of the whole program. */
    void scatter(double[] own, double[] values) {
      for (int j = 0; j < own.length; j++) {
        values[columns[j]] = program.isInteger(j) ? Math.rint(own[j]) : own[j];
      }
    }
  }

  private static final class IntList {
    int[] items = new int[16];
    int size;

    void addUnlessLast(int item) {
      if (size == 0 || items[size - 1] != item) {
        items = size < items.length ? items : Arrays.copyOf(items, size + size / 2);
        items[size++] = item;
      }
    }

    IntStream stream() {
      return Arrays.stream(items, 0, size);
    }
  }

  TreeMatrix(LinearProgram whole, int nodes) {
    this.whole = whole;
    columnsAt = new IntList[nodes];
    rowsAt = new IntList[nodes];
    Arrays.setAll(columnsAt, unused -> new IntList());
    Arrays.setAll(rowsAt, unused -> new IntList());
    update();
  }

  /** Takes in the columns and rows that the program has gained. */
  void update() {
    for (; columns < whole.columns(); columns++) {
      columnsAt[whole.index(columns)].addUnlessLast(columns);
    }
    int row = firstEntry.length - 1;
    int entry = firstEntry[row];
    firstEntry = Arrays.copyOf(firstEntry, whole.rows() + 1);
    for (; row < whole.rows(); row++) {
      for (; entry < whole.nonzeros() && whole.entryRow(entry) == row; entry++) {
        rowsAt[whole.index(whole.entryColumn(entry))].addUnlessLast(row);
      }
      firstEntry[row + 1] = entry;
    }
  }

  IntStream columnsAt(int node) {
    return columnsAt[node].stream();
  }

  /**
   * Returns the program of some nodes, with every other column held at its value. A row with a
   * column whose value is NaN is left out.
   *
   * @param moves whether an integer column of these nodes is free too
   */
  Part cut(List<Integer> nodes, double[] values, IntPredicate moves) {
    int[] free =
        nodes.stream()
            .flatMapToInt(this::columnsAt)
            .filter(j -> !whole.isInteger(j) || moves.test(j))
            .toArray();
    var part = new LinearProgram();
    Map<Integer, Integer> position = new HashMap<>();
    for (int j : free) {
      position.put(
          j,
          whole.isInteger(j)
              ? part.addInteger("part", j, whole.lower(j), whole.upper(j), whole.cost(j))
              : part.addColumn("part", j, whole.lower(j), whole.upper(j), whole.cost(j)));
    }
    nodes.stream()
        .flatMapToInt(n -> rowsAt[n].stream())
        .sorted()
        .distinct()
        .forEachOrdered(row -> copy(row, values, position, part));
    return new Part(part, free);
  }

  private void copy(int row, double[] values, Map<Integer, Integer> position, LinearProgram part) {
    Expr sum = Expr.zero();
    double present = 0;
    boolean onlyIntegers = true;
    for (int e = firstEntry[row]; e < firstEntry[row + 1]; e++) {
      int column = whole.entryColumn(e);
      double term = whole.entryValue(e) * values[column];
      Integer own = position.get(column);
      present += term;
      if (own == null) {
        sum.addConstant(term);
      } else {
        sum.add(own, whole.entryValue(e));
        onlyIntegers &= whole.isInteger(column);
      }
    }
    if (sum.size() == 0 || Double.isNaN(sum.constant())) {
      return;
    }
    double min = whole.rowLower(row);
    double max = whole.rowUpper(row);
    // A tangent added since a neighbour was solved must not rule out the present statuses.
    if (onlyIntegers && (present < min - ROUNDING || present > max + ROUNDING)) {
      min = Math.min(min, present);
      max = Math.max(max, present);
    }
    part.require("part", row, min, sum, max);
  }
}
