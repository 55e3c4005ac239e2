package io.gridhull.internal.search.master.simplex;

import io.gridhull.internal.search.master.simplex.Column.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A basis with generalised upper bounds (Dantzig and Van Slyke, "Generalized Upper Bounding
 * Techniques"): one key column per group, and a working basis with one column per row, from which
 * the key of its group is subtracted.
 */
final class Basis {
  /** How far a value may pass its bound, as a share of its column's scale. */
  private static final double SLACK = 1e-10;

  private static final double SMALLEST_PIVOT = 1e-8;
  private static final double LOST_FEASIBILITY = 1e-6;

  final double[] duals;
  final Column[] keys;

  private final int size;
  private final double[] rightSide;
  private final Column[] shortage;
  private final Column[] surplus;
  private final Column[] working;
  private final Inverse inverse;
  private final double[] byRow;
  private final double[] direction;
  private final double[] keyFall;
  private final int[] scratch;
  private final Column[] moving;
  private final double[] fall;

  Basis(double[] rightSide, int groups, Column[] shortage, Column[] surplus) {
    size = rightSide.length;
    this.rightSide = rightSide;
    this.shortage = shortage;
    this.surplus = surplus;
    duals = new double[size];
    keys = new Column[groups];
    working = new Column[size];
    inverse = new Inverse(size);
    byRow = new double[size];
    direction = new double[size];
    keyFall = new double[groups];
    scratch = new int[size];
    moving = new Column[2 * size + 1];
    fall = new double[2 * size + 1];
  }

  double reducedCost(Column column) {
    double net = column.net(duals);
    return column.group == Column.LOOSE ? net : net - keys[column.group].net(duals);
  }

  /** Inverts the columns marked as basic. A row that they leave open takes a column of its box. */
  void factor(List<Column> all) {
    List<Column> basic = new ArrayList<>();
    for (Column column : all) {
      if (column.state == State.BASIC) {
        basic.add(column);
      }
    }
    basic.sort(Comparator.comparingInt(c -> c.group == Column.LOOSE ? c.rows.length : size + 1));
    inverse.setIdentity();
    boolean[] taken = new boolean[size];
    for (Column column : basic) {
      express(column);
      int best = -1;
      for (int k = 0; k < size; k++) {
        if (!taken[k] && (best < 0 || Math.abs(direction[k]) > Math.abs(direction[best]))) {
          best = k;
        }
      }
      if (best < 0 || Math.abs(direction[best]) < SMALLEST_PIVOT) {
        column.rest(State.AT_ZERO);
      } else {
        inverse.replace(best, direction, 0, duals);
        working[best] = column;
        taken[best] = true;
      }
    }
    for (int k = 0; k < size; k++) {
      if (!taken[k]) {
        working[k] = shortage[k];
        working[k].state = State.BASIC;
      }
    }
  }

  /** Recomputes the basic values. Returns whether they keep their bounds and solve the rows. */
  boolean updateValues(List<Column> loose) {
    double residual = 0;
    for (int pass = 0; pass < 2; pass++) {
      System.arraycopy(rightSide, 0, byRow, 0, size);
      subtractUsed(loose);
      residual = 0;
      for (double left : byRow) {
        residual = Math.max(residual, Math.abs(left));
      }
      inverse.solve(byRow, direction);
      for (int k = 0; k < size; k++) {
        working[k].value += direction[k];
      }
      if (residual < LOST_FEASIBILITY) {
        break;
      }
    }
    updateKeys();
    boolean feasible = residual < LOST_FEASIBILITY;
    for (int k = 0; k < size; k++) {
      turnBoxColumn(k);
      feasible &= withinBounds(working[k]);
    }
    for (Column key : keys) {
      feasible &= withinBounds(key);
    }
    return feasible;
  }

  private void subtractUsed(List<Column> loose) {
    updateKeys();
    for (Column key : keys) {
      key.addTo(byRow, -key.value);
    }
    for (Column column : working) {
      column.addTo(byRow, -column.value);
    }
    for (Column column : loose) {
      if (column.state == State.AT_UPPER) {
        column.addTo(byRow, -column.upper);
      }
    }
  }

  private void updateKeys() {
    for (Column key : keys) {
      key.value = 1;
    }
    for (Column column : working) {
      if (column.group != Column.LOOSE) {
        keys[column.group].value -= column.value;
      }
    }
  }

  /** A negative shortage is a surplus, and the other way round. */
  private void turnBoxColumn(int position) {
    Column column = working[position];
    if (column.value < -SLACK && column.rows.length == 1) {
      int row = column.rows[0];
      if (column == shortage[row] || column == surplus[row]) {
        working[position] = column == shortage[row] ? surplus[row] : shortage[row];
        working[position].state = State.BASIC;
        working[position].value = -column.value;
        column.rest(State.AT_ZERO);
        inverse.negate(position);
      }
    }
  }

  private static boolean withinBounds(Column column) {
    double slack = LOST_FEASIBILITY * column.scale;
    return column.value >= -slack && column.value <= column.upper + slack;
  }

  /** Corrects the duals so that every basic column has a reduced cost of 0. */
  void updateDuals() {
    for (int k = 0; k < size; k++) {
      direction[k] = reducedCost(working[k]);
    }
    inverse.solveTransposed(direction, byRow);
    for (int i = 0; i < size; i++) {
      duals[i] += byRow[i];
      byRow[i] = 0;
    }
  }

  private void express(Column column) {
    column.addTo(byRow, 1);
    if (column.group != Column.LOOSE) {
      keys[column.group].addTo(byRow, -1);
    }
    inverse.solve(byRow, direction);
  }

  /** Moves a column off its bound as far as the others allow. Returns false if none limits it. */
  boolean enter(Column entering, double reducedCost) {
    express(entering);
    int sign = entering.state == State.AT_UPPER ? -1 : 1;
    int count = collectMoving(entering, sign);
    int blocking = ratioTest(entering, count);
    double step = blocking < 0 ? entering.upper : Math.max(0, room(blocking) / abs(blocking));
    if (step == Double.POSITIVE_INFINITY) {
      return false;
    }
    for (int j = 0; j < count; j++) {
      moving[j].value -= step * fall[j];
    }
    entering.value += sign * step;
    if (blocking < 0) {
      entering.rest(sign > 0 ? State.AT_UPPER : State.AT_ZERO);
    } else {
      Column leaving = moving[blocking];
      exchange(entering, leaving, reducedCost);
      leaving.rest(fall[blocking] > 0 ? State.AT_ZERO : State.AT_UPPER);
    }
    return true;
  }

  /** Lists the basic columns and keys that move, with their fall per unit of the entering one. */
  private int collectMoving(Column entering, int sign) {
    int count = 0;
    if (entering.group != Column.LOOSE) {
      keyFall[entering.group] = 1;
    }
    for (int k = 0; k < size; k++) {
      if (direction[k] != 0) {
        moving[count] = working[k];
        fall[count++] = sign * direction[k];
        if (working[k].group != Column.LOOSE) {
          keyFall[working[k].group] -= sign * direction[k];
        }
      }
    }
    for (int j = 0, basic = count; j <= basic; j++) {
      int group = j < basic ? moving[j].group : entering.group;
      if (group != Column.LOOSE && keyFall[group] != 0) {
        moving[count] = keys[group];
        fall[count++] = keyFall[group];
        keyFall[group] = 0;
      }
    }
    return count;
  }

  /** Harris's two passes: among the columns that block at nearly the same step, the steepest. */
  private int ratioTest(Column entering, int count) {
    double limit = entering.upper;
    for (int j = 0; j < count; j++) {
      double scale = moving[j].scale;
      if (abs(j) * entering.scale > SMALLEST_PIVOT * scale) {
        double step = (Math.max(0, room(j)) + SLACK * scale) / abs(j);
        limit = step < limit ? step : limit;
      }
    }
    int blocking = -1;
    double steepest = SMALLEST_PIVOT / entering.scale;
    for (int j = 0; j < count && limit < entering.upper; j++) {
      if (abs(j) > steepest * moving[j].scale && room(j) <= limit * abs(j)) {
        steepest = abs(j) / moving[j].scale;
        blocking = j;
      }
    }
    return blocking;
  }

  private double abs(int j) {
    return Math.abs(fall[j]);
  }

  private double room(int j) {
    return fall[j] > 0 ? moving[j].value : moving[j].upper - moving[j].value;
  }

  private void exchange(Column entering, Column leaving, double reducedCost) {
    int position;
    if (leaving.state == State.KEY) {
      int members = 0;
      double sum = 0;
      for (int k = 0; k < size; k++) {
        if (working[k].group == leaving.group) {
          scratch[members++] = k;
          sum += direction[k];
        }
      }
      if (members == 0) {
        makeKey(entering);
        return;
      }
      position = scratch[0];
      inverse.exchangeKey(position, scratch, members);
      direction[position] = (entering.group == leaving.group ? 1 : 0) - sum;
      makeKey(working[position]);
    } else {
      position = Arrays.asList(working).indexOf(leaving);
    }
    inverse.replace(position, direction, reducedCost, duals);
    working[position] = entering;
    entering.state = State.BASIC;
  }

  void makeKey(Column column) {
    keys[column.group] = column;
    column.state = State.KEY;
  }
}
