package io.gridhull.internal.search.master.simplex;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.master.simplex.Column.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primal simplex method for
 *
 * <pre>
 * min  cost · x + high · shortage - low · surplus
 *      A x + shortage - surplus = b,     the weights of each group sum to 1
 * </pre>
 *
 * <p>The shortage and surplus columns make it feasible, and hold each dual in its box [low, high].
 */
public final class GroupSimplex {
  private static final int PIVOTS_BETWEEN_CHECKS = 400;

  /** A pass over all columns is due when the best candidate left has shrunk to this share. */
  private static final double STALE = 0.05;

  /** A pass keeps this many of the best candidates, and one in so many of the rest. */
  private static final int SHORTLIST = 12;

  private static final int SHORTLIST_SHARE = 8;

  private final Box[] boxes;
  private final List<List<Column>> groups = new ArrayList<>();
  private final List<Column> loose = new ArrayList<>();
  private final List<Column> candidates = new ArrayList<>();
  private final Basis basis;
  private boolean factored;
  private long pivots;

  /** The two columns that bound one row's dual. It outlives a program, like any column. */
  public static final class Box {
    private final Column shortage = Column.loose(Double.POSITIVE_INFINITY);
    private final Column surplus = Column.loose(Double.POSITIVE_INFINITY);

    public void set(double low, double high) {
      shortage.cost = high;
      surplus.cost = -low;
    }

    /** Returns what the shortage or surplus adds to the objective. */
    public double cost() {
      return shortage.cost * shortage.value + surplus.cost * surplus.value;
    }

    /** Returns how far the row falls short of its right side; negative for a surplus. */
    public double shortage() {
      return shortage.value - surplus.value;
    }
  }

  public GroupSimplex(double[] rightSide, Box[] boxes, int groupCount) {
    this.boxes = boxes;
    var shortage = new Column[boxes.length];
    var surplus = new Column[boxes.length];
    for (int i = 0; i < boxes.length; i++) {
      shortage[i] = boxes[i].shortage;
      surplus[i] = boxes[i].surplus;
      shortage[i].define(shortage[i].cost, new int[] {i}, new double[] {1});
      surplus[i].define(surplus[i].cost, new int[] {i}, new double[] {-1});
      loose.add(shortage[i]);
      loose.add(surplus[i]);
    }
    for (int g = 0; g < groupCount; g++) {
      groups.add(new ArrayList<>());
    }
    basis = new Basis(rightSide, groupCount, shortage, surplus);
  }

  /** Adds a column. Every group needs one that is not barred before a solve. */
  public void add(Column column) {
    (column.group == Column.LOOSE ? loose : groups.get(column.group)).add(column);
  }

  /** Removes a weight: at once if it is idle, and otherwise during the next solve. */
  public void remove(Column column) {
    column.barred = true;
    if (column.isIdle()) {
      groups.get(column.group).remove(column);
    }
  }

  public long pivots() {
    return pivots;
  }

  public double[] duals() {
    return basis.duals.clone();
  }

  /** Optimises until no column gains more than the tolerance, in dollars per unit of its scale. */
  public void solve(double tolerance, Deadline deadline) {
    if (!factored) {
      refactor();
    }
    for (int attempt = 0; attempt == 0 || penaliseBarred(attempt, tolerance); attempt++) {
      if (attempt == 0) {
        penaliseBarred(0, tolerance);
      }
      basis.updateDuals();
      optimise(tolerance, deadline);
      refresh();
      if (attempt == 8 || deadline.hasPassed()) {
        if (penaliseBarred(attempt, tolerance)) {
          restart();
        }
        break;
      }
    }
  }

  /** Makes each barred column dearer than the best of its group. Returns whether any is in use. */
  private boolean penaliseBarred(int attempt, double tolerance) {
    boolean used = false;
    for (List<Column> group : groups) {
      for (int j = group.size() - 1; j >= 0; j--) {
        Column column = group.get(j);
        if (column.barred && column.isIdle()) {
          group.remove(j);
        } else if (column.barred && (attempt == 0 || column.value > 1e-11)) {
          used |= column.value > 1e-11;
          if (attempt > 0 || column.penalty == 0) {
            double behind = cheapest(group).net(basis.duals) - column.net(basis.duals);
            column.penalty = 10 * (column.penalty + Math.max(behind, 1e4 * tolerance));
          }
        }
      }
    }
    return used;
  }

  private Column cheapest(List<Column> group) {
    Column best = group.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Column column : group) {
      double net = column.barred ? Double.POSITIVE_INFINITY : column.net(basis.duals);
      if (net < least) {
        least = net;
        best = column;
      }
    }
    return best;
  }

  private void optimise(double tolerance, Deadline deadline) {
    long limit = pivots + 200L * boxes.length + 20L * (groups.size() + loose.size());
    double threshold = 0;
    candidates.clear();
    while (pivots < limit) {
      Column entering = bestCandidate(tolerance);
      if (entering == null || entering.gain < threshold) {
        collectCandidates(tolerance);
        entering = bestCandidate(tolerance);
        if (entering == null || deadline.hasPassed()) {
          return;
        }
        threshold = STALE * entering.gain;
      }
      if (!basis.enter(entering, basis.reducedCost(entering))) {
        refactor();
        return;
      }
      if (++pivots % PIVOTS_BETWEEN_CHECKS == 0) {
        refresh();
      }
    }
  }

  private double gain(Column column) {
    return switch (column.state) {
      case AT_ZERO -> -basis.reducedCost(column) * column.scale;
      case AT_UPPER -> basis.reducedCost(column) * column.scale;
      case BASIC, KEY -> 0;
    };
  }

  private @Nullable Column bestCandidate(double tolerance) {
    Column best = null;
    double most = tolerance;
    for (int j = candidates.size() - 1; j >= 0; j--) {
      Column column = candidates.get(j);
      column.gain = gain(column);
      if (column.gain <= tolerance) {
        candidates.set(j, candidates.get(candidates.size() - 1));
        candidates.remove(candidates.size() - 1);
      } else if (column.gain > most) {
        most = column.gain;
        best = column;
      }
    }
    return best;
  }

  private void collectCandidates(double tolerance) {
    candidates.clear();
    for (List<Column> group : groups) {
      if (group.size() > 1) {
        Column best = cheapest(group);
        shortlist(best, tolerance);
      }
    }
    for (Column column : loose) {
      shortlist(column, tolerance);
    }
    int length = SHORTLIST + candidates.size() / SHORTLIST_SHARE;
    if (candidates.size() > length) {
      candidates.sort(Comparator.comparingDouble(column -> -column.gain));
      candidates.subList(length, candidates.size()).clear();
    }
  }

  private void shortlist(Column column, double tolerance) {
    column.gain = gain(column);
    if (column.gain > tolerance) {
      candidates.add(column);
    }
  }

  private void refresh() {
    if (basis.updateValues(loose)) {
      basis.updateDuals();
    } else {
      refactor();
    }
  }

  private void refactor() {
    List<Column> all = new ArrayList<>(loose);
    int keys = 0;
    for (List<Column> group : groups) {
      for (Column column : group) {
        all.add(column);
        if (column.isKey()) {
          basis.makeKey(column);
          keys++;
        }
      }
    }
    factored = true;
    if (keys == groups.size()) {
      basis.factor(all);
      if (basis.updateValues(loose)) {
        basis.updateDuals();
        return;
      }
    }
    restart();
  }

  /** Starts afresh: each column is chosen at the middle of the boxes, which take up the rest. */
  private void restart() {
    for (int i = 0; i < boxes.length; i++) {
      basis.duals[i] = 0.5 * (boxes[i].shortage.cost - boxes[i].surplus.cost);
    }
    for (List<Column> group : groups) {
      group.removeIf(column -> column.barred);
      group.forEach(column -> column.rest(State.AT_ZERO));
      basis.makeKey(cheapest(group));
    }
    for (Column column : loose) {
      boolean pays = column.net(basis.duals) < 0 && column.upper < Double.POSITIVE_INFINITY;
      column.rest(pays ? State.AT_UPPER : State.AT_ZERO);
    }
    basis.factor(List.of());
    basis.updateValues(loose);
    basis.updateDuals();
  }
}
