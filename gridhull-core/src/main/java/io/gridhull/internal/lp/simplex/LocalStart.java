package io.gridhull.internal.lp.simplex;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Extends a basis to new columns and rows without moving the duals of the rows that tie them to the
 * rest. Each group of new columns that has rows of its own is solved alone, at those duals.
 */
final class LocalStart {
  private final ScaledProgram program;
  private final SavedBasis basis;
  private final int firstColumn;
  private final double[] credit;
  private final List<Group> groups = new ArrayList<>();

  /** Columns from one to another, both included, with their rows. */
  private static final class Group {
    int from;
    int to;
    final List<Integer> rows = new ArrayList<>();
  }

  /**
   * Finds the groups.
   *
   * @param basis extended already, and with the duals of the tying rows
   */
  LocalStart(
      ScaledProgram program,
      SavedBasis basis,
      SavedBasis known,
      int[] liveRows,
      IntPredicate ties) {
    this.program = program;
    this.basis = basis;
    firstColumn = known.columns.length;
    credit = new double[basis.columns.length - firstColumn];
    for (int i : liveRows) {
      int from = Integer.MAX_VALUE;
      int to = -1;
      boolean isNew = i >= known.rows.length && !ties.test(i);
      for (int k = 0; k < program.size(i) && (isNew || basis.duals[i] != 0); k++) {
        int j = program.column(i, k);
        from = Math.min(from, j);
        to = Math.max(to, j);
        if (j >= firstColumn) {
          credit[j - firstColumn] += basis.duals[i] * program.entry(i, k);
        }
      }
      if (isNew && to >= 0 && from >= firstColumn) {
        add(i, from, to);
      }
    }
  }

  private void add(int row, int from, int to) {
    int at = groups.size();
    while (at > 0 && groups.get(at - 1).from > to) {
      at--;
    }
    if (at == 0 || groups.get(at - 1).to < from) {
      var fresh = new Group();
      fresh.from = from;
      groups.add(at++, fresh);
    }
    for (; at > 1 && groups.get(at - 2).to >= from; at--) {
      Group later = groups.remove(at - 1);
      groups.get(at - 2).rows.addAll(later.rows);
      groups.get(at - 2).to = later.to;
    }
    Group group = groups.get(at - 1);
    group.from = Math.min(group.from, from);
    group.to = Math.max(group.to, to);
    group.rows.add(row);
  }

  /** Solves every group into the basis. */
  void solve(Workers workers, Deadline deadline) {
    workers.forEach(groups.size(), (worker, g) -> solve(groups.get(g), deadline));
  }

  private void solve(Group group, Deadline deadline) {
    int[] columns = IntStream.rangeClosed(group.from, group.to).toArray();
    int[] rows = group.rows.stream().mapToInt(Integer::intValue).toArray();
    SimplexState state = program.cut(columns, rows, j -> j - group.from);
    for (int k = 0; k < columns.length; k++) {
      state.cost[k] -= credit[columns[k] - firstColumn];
    }
    state.factor();
    new DualSimplex(state).solve(Double.POSITIVE_INFINITY, deadline);
    basis.read(state, columns, rows);
  }
}
