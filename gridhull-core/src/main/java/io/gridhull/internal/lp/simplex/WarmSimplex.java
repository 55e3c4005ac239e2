package io.gridhull.internal.lp.simplex;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a {@link LinearProgram} again and again as it changes, each time from the last duals. */
public final class WarmSimplex {
  private final LinearProgram lp;
  private final ScaledProgram program;
  private final Workers workers;

  /** By row that ties groups of columns together: the dual from which it starts. */
  private final Map<Integer, Double> hints = new HashMap<>();

  private int[] liveColumns = {};
  private int[] liveRows = {};
  private DualSimplex simplex = new DualSimplex(new SimplexState(0, 0, new Triplets()));
  private int columnsSeen;
  private int rowsSeen;
  private @Nullable SavedBasis restored;

  /**
   * Attaches to a program.
   *
   * @param typicalCost the size of the cost of one unit of a column, to which tolerances are
   *     relative
   */
  public WarmSimplex(LinearProgram lp, double typicalCost, Workers workers) {
    this.lp = lp;
    this.workers = workers;
    program = new ScaledProgram(lp, typicalCost);
  }

  /** Says that a row ties groups of columns together, and which dual it has where none is known. */
  public void hint(int row, double dual) {
    hints.put(row, dual);
  }

  /** Chooses whether costs are perturbed. Without that a solve is exact, but may take long. */
  public void perturb(boolean perturbed) {
    program.perturbation = perturbed ? ScaledProgram.PERTURBATION : 0;
  }

  public SavedBasis save() {
    if (restored != null) {
      return restored;
    }
    var basis = new SavedBasis(columnsSeen, rowsSeen);
    basis.read(simplex.state, liveColumns, liveRows);
    return basis;
  }

  /** Makes the next solve start from an earlier basis. */
  public void restore(SavedBasis basis) {
    restored = basis;
  }

  /**
   * Solves the program with every column continuous. If it stops because its cost has passed the
   * cutoff, the outcome has duals that show it, but no values. Its bound is not proven.
   */
  public LpOutcome solve(double cutoff, Deadline deadline) {
    catchUp(deadline);
    SimplexState state = simplex.state;
    long before = simplex.pivots;
    LpOutcome.Status status = simplex.solve((cutoff - lp.offset()) / program.costScale, deadline);
    double[] duals = new double[lp.rows()];
    for (int k = 0; k < liveRows.length; k++) {
      duals[liveRows[k]] = state.dual[k] * program.rowScale[liveRows[k]] * program.costScale;
    }
    long pivots = simplex.pivots - before;
    if (status != LpOutcome.Status.OPTIMAL) {
      return new LpOutcome(
          status, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, new double[0], duals, pivots);
    }
    double[] values = new double[lp.columns()];
    for (int k = 0; k < liveColumns.length; k++) {
      int j = liveColumns[k];
      values[j] =
          Math.max(lp.lower(j), Math.min(lp.upper(j), state.value[k] * program.columnScale[j]));
    }
    return new LpOutcome(
        status, lp.objectiveAt(values), Double.NEGATIVE_INFINITY, values, duals, pivots);
  }

  private void catchUp(Deadline deadline) {
    boolean grown = program.update();
    int[] columns = IntStream.range(0, lp.columns()).filter(j -> !lp.isColumnDropped(j)).toArray();
    int[] rows = IntStream.range(0, lp.rows()).filter(i -> !lp.isDropped(i)).toArray();
    boolean reshaped =
        grown || !Arrays.equals(columns, liveColumns) || !Arrays.equals(rows, liveRows);
    if (!reshaped) {
      program.load(simplex.state, columns, rows);
      if (restored == null) {
        return;
      }
    }
    SavedBasis basis = extended(save(), rows, deadline);
    if (reshaped) {
      int[] place = new int[lp.columns()];
      Arrays.fill(place, -1);
      for (int k = 0; k < columns.length; k++) {
        place[columns[k]] = k;
      }
      simplex = new DualSimplex(program.cut(columns, rows, j -> place[j]));
      liveColumns = columns;
      liveRows = rows;
      columnsSeen = lp.columns();
      rowsSeen = lp.rows();
      hints.keySet().removeIf(lp::isDropped);
    }
    basis.write(simplex.state, columns, rows);
    restored = null;
  }

  private SavedBasis extended(SavedBasis known, int[] rows, Deadline deadline) {
    if (known.columns.length == lp.columns() && known.rows.length == lp.rows()) {
      return known;
    }
    SavedBasis basis = known.extended(lp.columns(), lp.rows());
    hints.forEach(
        (row, dual) -> {
          if (row >= known.rows.length && dual != 0) {
            basis.rows[row] = -1;
            basis.duals[row] = dual / (program.rowScale[row] * program.costScale);
          }
        });
    new LocalStart(program, basis, known, rows, hints::containsKey).solve(workers, deadline);
    return basis;
  }
}
