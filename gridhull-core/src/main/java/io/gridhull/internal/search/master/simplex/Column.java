package io.gridhull.internal.search.master.simplex;

/**
 * A variable of a {@link GroupSimplex}: either a weight in a group, whose weights sum to 1, or a
 * loose amount between 0 and an upper bound. It keeps its place in the basis when it moves to a new
 * program, which then starts warm.
 */
public final class Column {
  static final int LOOSE = -1;

  /** The size of a typical loose amount, in MW, which makes it comparable with a weight. */
  private static final double LOOSE_SCALE = 50;

  enum State {
    AT_ZERO,
    AT_UPPER,
    /** In the working basis. */
    BASIC,
    /** The one weight of its group that takes up whatever the others leave. */
    KEY
  }

  final int group;
  final double upper;
  final double scale;
  int[] rows = {};
  double[] entries = {};
  double cost;

  /** An extra cost that drives a barred column out of the basis. */
  double penalty;

  /** How fast the objective fell with this column, per unit of its scale, when last priced. */
  double gain;

  boolean barred;
  State state = State.AT_ZERO;
  double value;

  private Column(int group, double upper, double scale) {
    this.group = group;
    this.upper = upper;
    this.scale = scale;
  }

  public static Column inGroup(int group) {
    return new Column(group, Double.POSITIVE_INFINITY, 1);
  }

  public static Column loose(double upper) {
    return new Column(LOOSE, upper, Math.min(upper, LOOSE_SCALE));
  }

  /** Sets the cost and the nonzero entries, before the column is added to a program. */
  public void define(double cost, int[] rows, double[] entries) {
    this.cost = cost;
    this.rows = rows;
    this.entries = entries;
  }

  /**
   * Copies the entries into a new numbering of the rows, and returns how many there are.
   *
   * @param moved each row's new position, or -1 to leave it out
   */
  public int copyEntries(int[] moved, int[] rowsOut, double[] entriesOut) {
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      if (moved[rows[k]] >= 0) {
        rowsOut[count] = moved[rows[k]];
        entriesOut[count++] = entries[k];
      }
    }
    return count;
  }

  public double value() {
    return value;
  }

  /** Returns whether the column is outside the basis and at 0, so that it may be removed. */
  public boolean isIdle() {
    return state == State.AT_ZERO;
  }

  public boolean isKey() {
    return state == State.KEY;
  }

  /** Returns the cost less the worth of the entries. */
  public double net(double[] duals) {
    double net = cost + penalty;
    for (int k = 0; k < rows.length; k++) {
      net -= duals[rows[k]] * entries[k];
    }
    return net;
  }

  void addTo(double[] byRow, double multiple) {
    for (int k = 0; k < rows.length; k++) {
      byRow[rows[k]] += multiple * entries[k];
    }
  }

  void rest(State bound) {
    state = bound;
    value = bound == State.AT_UPPER ? upper : 0;
  }
}
