package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/** A basis with its duals, by the columns and rows that a program had at the time. */
public final class SavedBasis {
  /** By column, and by row's logical: 0 if basic, 1 at the lower bound, and -1 at the upper. */
  final byte[] columns;

  final byte[] rows;
  final float[] columnWeights;
  final float[] rowWeights;

  /** Scaled. */
  final double[] duals;

  SavedBasis(int columnCount, int rowCount) {
    columns = new byte[columnCount];
    rows = new byte[rowCount];
    columnWeights = new float[columnCount];
    rowWeights = new float[rowCount];
    duals = new double[rowCount];
    Arrays.fill(columns, (byte) 1);
    Arrays.fill(columnWeights, 1);
    Arrays.fill(rowWeights, 1);
  }

  /** Returns a copy in which each further column is at its bound, and each further row is idle. */
  SavedBasis extended(int columnCount, int rowCount) {
    var longer = new SavedBasis(columnCount, rowCount);
    System.arraycopy(columns, 0, longer.columns, 0, columns.length);
    System.arraycopy(columnWeights, 0, longer.columnWeights, 0, columns.length);
    System.arraycopy(rows, 0, longer.rows, 0, rows.length);
    System.arraycopy(rowWeights, 0, longer.rowWeights, 0, rows.length);
    System.arraycopy(duals, 0, longer.duals, 0, rows.length);
    return longer;
  }

  /** Takes the basis of a state that has some of the columns and rows. */
  void read(SimplexState state, int[] liveColumns, int[] liveRows) {
    for (int k = 0; k < liveColumns.length; k++) {
      columns[liveColumns[k]] = status(state, k);
      columnWeights[liveColumns[k]] = (float) state.weight[k];
    }
    for (int k = 0; k < liveRows.length; k++) {
      rows[liveRows[k]] = status(state, state.structurals + k);
      rowWeights[liveRows[k]] = (float) state.weight[state.structurals + k];
      duals[liveRows[k]] = state.dual[k];
    }
  }

  private static byte status(SimplexState state, int j) {
    return (byte) (state.isBasic[j] ? 0 : state.move[j] < 0 ? -1 : 1);
  }

  /** Gives such a state this basis, and factors it. */
  void write(SimplexState state, int[] liveColumns, int[] liveRows) {
    Arrays.fill(state.isBasic, false);
    Arrays.fill(state.shift, 0);
    Arrays.fill(state.value, 0);
    for (int k = 0; k < liveColumns.length; k++) {
      set(state, k, columns[liveColumns[k]], columnWeights[liveColumns[k]]);
    }
    for (int k = 0; k < liveRows.length; k++) {
      set(state, state.structurals + k, rows[liveRows[k]], rowWeights[liveRows[k]]);
      state.dual[k] = duals[liveRows[k]];
    }
    state.factor();
  }

  private static void set(SimplexState state, int j, byte status, float weight) {
    state.isBasic[j] = status == 0;
    state.move[j] = status;
    state.weight[j] = weight;
  }
}
