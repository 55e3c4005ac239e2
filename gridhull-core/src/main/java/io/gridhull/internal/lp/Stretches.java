package io.gridhull.internal.lp;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Solves a program over a long chain in stretches, in time that grows in step with its length.
 *
 * <p>Each stretch is an LP that looks some way ahead. Solved with the earlier rows held at the
 * prices already chosen, it gives the prices of its own rows; with the earlier columns held at
 * their values, it gives its own values. Any prices of all rows give a valid bound:
 *
 * <pre>Σ price × row bound + Σ the least of reduced cost × column, within the column's bounds</pre>
 *
 * <p>That is at most the LP's optimum. A stretch raises its share of it by a MIP in which only the
 * rows that cross its ends stay priced.
 */
public final class Stretches {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A reduced cost below this is the solver's rounding. */
  private static final double NOISE = 1e-7;

  /** The branch-and-bound nodes that one stretch may use. */
  private static final int MOST_NODES = 500;

  private final Staircase stairs;
  private final LinearProgram lp;
  private final int aheadSteps;

  /** Where each stretch begins, and then the number of steps. */
  private final int[] edges;

  private final double[] prices;
  private final double[] values;

  /** By stretch: its share of the bound. */
  private final double[] shares;

  private volatile boolean solved;

  /** Takes a program whose columns have their steps as their indices. */
  public Stretches(LinearProgram lp, int steps, int stretchSteps, int aheadSteps) {
    this.lp = lp;
    this.aheadSteps = aheadSteps;
    stairs = new Staircase(lp, steps);
    int[] crossings = stairs.crossings();
    IntStream.Builder cuts = IntStream.builder().add(0);
    for (int at = 0; at + stretchSteps + aheadSteps < steps; cuts.add(at)) {
      int first = at + stretchSteps;
      at = first;
      for (int t = first; t < first + aheadSteps; t++) {
        at = crossings[t] < crossings[at] ? t : at;
      }
    }
    edges = cuts.add(steps).build().toArray();
    prices = new double[lp.rows()];
    values = new double[lp.columns()];
    shares = new double[edges.length - 1];
    Arrays.fill(shares, -NONE);
  }

  /**
   * Returns whether every row but a few at the end lies within a stretch and its view ahead, as it
   * must for the result to be good.
   */
  public boolean seesEveryRow() {
    int reach = edges[1] + aheadSteps;
    return IntStream.range(0, lp.rows())
        .allMatch(
            i ->
                stairs.lastStep[i] - stairs.firstStep[i] < reach
                    || stairs.matrix.rowStart[i + 1] - stairs.matrix.rowStart[i] < reach);
  }

  /**
   * Goes through the stretches once, and ends without a solution if one of them has none. If all
   * rows are short, two lanes take half each, whatever the threads: the second begins early and
   * freely, and the stretch between them comes last.
   */
  public void sweep(int threads, Deadline deadline) {
    boolean halves =
        shares.length >= 4
            && IntStream.range(0, lp.rows())
                .allMatch(i -> stairs.lastStep[i] - stairs.firstStep[i] < edges[1] / 2);
    if (!(halves && sweepInHalves(threads, deadline))) {
      Arrays.fill(prices, 0);
      solved = true;
      if (!sweepLane(0, shares.length, 0, deadline)) {
        solved = false;
        return;
      }
    }
    Arrays.setAll(shares, this::linearShare);
  }

  private boolean sweepInHalves(int threads, Deadline deadline) {
    int seam = shares.length / 2;
    int early = edges[seam + 1] - edges[1] / 2;
    boolean[] priced = new boolean[2];
    solved = true;
    try (var workers = new Workers(threads)) {
      workers.forEach(
          2,
          (worker, lane) ->
              priced[lane] =
                  lane == 0
                      ? sweepLane(0, seam, 0, deadline)
                      : sweepLane(seam + 1, shares.length, early, deadline));
    }
    return priced[0] && priced[1] && solved && join(edges[seam], edges[seam + 1], deadline);
  }

  private boolean sweepLane(int first, int end, int origin, Deadline deadline) {
    return IntStream.range(first, end)
        .allMatch(k -> sweep(origin, k == first ? origin : edges[k], edges[k + 1], deadline));
  }

  /** Finds prices and values for a stretch, with those on both sides held. */
  private boolean join(int from, int to, Deadline deadline) {
    int[] columns = stairs.columns(from, to);
    int[] rows = stairs.rows(from, to);
    var free =
        stairs
        .new Piece(
            columns,
            rows,
            j ->
                stairs.reducedCost(
                    j, prices, i -> stairs.lastStep[i] < from || stairs.lastStep[i] >= to));
    Staircase.Piece held = held(columns);
    try (LpSolver pricing = LpSolver.highs(free.program);
        LpSolver solver = LpSolver.highs(held.program)) {
      LpOutcome relaxed = pricing.solveLp(deadline);
      double[] found = dive(held, solver, to, deadline);
      if (!relaxed.isOptimal() || found.length == 0) {
        return false;
      }
      keepPrices(rows, to, relaxed.duals());
      keepValues(columns, found);
      return true;
    }
  }

  /** Returns the program of some columns, with all others at their values. */
  private Staircase.Piece held(int[] columns) {
    int[] touched =
        IntStream.of(columns)
            .flatMap(
                j ->
                    Arrays.stream(
                        stairs.matrix.row,
                        stairs.matrix.columnStart[j],
                        stairs.matrix.columnStart[j + 1]))
            .distinct()
            .toArray();
    var held = stairs.new Piece(columns, touched, lp::cost);
    held.hold(columns.length, values);
    IntStream.range(columns.length, held.origin.size()).forEach(c -> held.program.setCost(c, 0));
    return held;
  }

  private void keepPrices(int[] rows, int to, double[] duals) {
    for (int r = 0; r < rows.length && stairs.lastStep[rows[r]] < to; r++) {
      prices[rows[r]] =
          Double.isFinite(duals[r] > 0 ? lp.rowLower(rows[r]) : lp.rowUpper(rows[r]))
              ? duals[r]
              : 0;
    }
  }

  private void keepValues(int[] columns, double[] found) {
    for (int c = 0; c < columns.length; c++) {
      values[columns[c]] = lp.isInteger(columns[c]) ? Math.rint(found[c]) : found[c];
    }
  }

  /**
   * Solves a stretch of a lane that knows nothing before its origin, and returns false if it has no
   * prices.
   */
  private boolean sweep(int origin, int from, int to, Deadline deadline) {
    int end = Math.min(stairs.steps, to + aheadSteps);
    int[] columns = stairs.columns(from, end);
    int[] rows = stairs.rows(from, end);
    var piece =
        stairs
        .new Piece(
            columns,
            rows,
            j ->
                stairs.reducedCost(
                    j, prices, i -> stairs.lastStep[i] >= origin && stairs.lastStep[i] < from));
    try (LpSolver solver = LpSolver.highs(piece.program)) {
      LpOutcome relaxed = solver.solveLp(deadline);
      if (!relaxed.isOptimal()) {
        return false;
      }
      keepPrices(rows, to, relaxed.duals());
      if (from > origin) {
        piece.hold(columns.length, values);
      }
      double[] found = solved ? dive(piece, solver, to, deadline) : new double[0];
      if (found.length == 0) {
        solved = false;
      } else {
        keepValues(columns, found);
      }
    }
    return true;
  }

  /**
   * Returns values that are whole before a step, or none. It fixes the earliest fraction to the
   * cheaper side, again and again.
   */
  private double[] dive(Staircase.Piece piece, LpSolver solver, int to, Deadline deadline) {
    LinearProgram program = piece.program;
    var rounding = new Rounding(program);
    LpOutcome outcome = solver.solveLp(deadline);
    while (outcome.isOptimal()) {
      double[] point = outcome.values();
      int[] open =
          IntStream.of(rounding.round(point))
              .filter(c -> lp.index(piece.origin.get(c)) < to)
              .toArray();
      if (open.length == 0) {
        return point;
      }
      double near = Math.rint(point[open[0]]);
      double far = near + Math.signum(point[open[0]] - near);
      program.setBounds(open[0], near, near);
      outcome = solver.solveLp(deadline);
      if (!outcome.isOptimal()) {
        program.setBounds(open[0], far, far);
        outcome = solver.solveLp(deadline);
      }
    }
    return new double[0];
  }

  private double linearShare(int k) {
    double share = 0;
    for (int i : stairs.rows(edges[k], edges[k + 1])) {
      share += worth(i);
    }
    for (int j : stairs.columns(edges[k], edges[k + 1])) {
      double cost = stairs.reducedCost(j, prices, i -> true);
      double best = cost > 0 ? lp.lower(j) : lp.upper(j);
      share += Double.isInfinite(best) && Math.abs(cost) < NOISE ? 0 : cost * best;
    }
    return share;
  }

  private double worth(int row) {
    return prices[row] == 0
        ? 0
        : prices[row] * (prices[row] > 0 ? lp.rowLower(row) : lp.rowUpper(row));
  }

  public boolean hasSolution() {
    return solved;
  }

  /** Returns the live solution. */
  public double[] values() {
    return values;
  }

  /** Returns a value that no solution is below. */
  public double bound() {
    return lp.offset() + Arrays.stream(shares).sum();
  }

  /**
   * Returns the stretches of a solution, those that lie furthest above their share of the bound
   * first.
   */
  public List<Integer> worstFirst() {
    double[] excess = IntStream.range(0, shares.length).mapToDouble(this::excess).toArray();
    return IntStream.range(0, shares.length)
        .filter(k -> excess[k] > NOISE * Math.abs(shares[k]))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -excess[k]))
        .toList();
  }

  private double excess(int k) {
    double excess = -shares[k];
    for (int i : stairs.rows(edges[k], edges[k + 1])) {
      excess += prices[i] * stairs.matrix.activity(i, values);
    }
    for (int j : stairs.columns(edges[k], edges[k + 1])) {
      excess += stairs.reducedCost(j, prices, i -> true) * values[j];
    }
    return excess;
  }

  /**
   * Raises a stretch's share of the bound by one MIP, and improves the solution there by another,
   * with all else held.
   *
   * @param allowed the dollars by which each may miss its optimum
   */
  public void tighten(int k, double allowed, Deadline deadline) {
    int from = edges[k];
    int to = edges[k + 1];
    int[] columns = stairs.columns(from, to);
    IntPredicate crosses = i -> stairs.firstStep[i] < from || stairs.lastStep[i] >= to;
    var free =
        stairs
        .new Piece(
            columns,
            IntStream.of(stairs.rows(from, to)).filter(crosses.negate()).toArray(),
            j -> stairs.reducedCost(j, prices, crosses));
    double priced =
        IntStream.of(stairs.rows(from, to)).filter(crosses).mapToDouble(this::worth).sum();
    shares[k] =
        Math.max(shares[k], priced + solve(free, columns.length, allowed, deadline).bound());
    if (excess(k) > allowed) {
      Staircase.Piece held = held(columns);
      LpOutcome better = solve(held, columns.length, allowed, deadline);
      if (better.objective()
          < IntStream.of(columns).mapToDouble(j -> lp.cost(j) * values[j]).sum()) {
        keepValues(columns, better.values());
      }
    }
  }

  private LpOutcome solve(Staircase.Piece piece, int own, double allowed, Deadline deadline) {
    double[] start = piece.origin.stream().mapToDouble(j -> values[j]).toArray();
    double size = IntStream.range(0, own).mapToDouble(c -> piece.program.cost(c) * start[c]).sum();
    try (LpSolver solver = LpSolver.highs(piece.program)) {
      return solver.solveMip(
          new MipOptions()
              .plain()
              .start(start)
              .gap(allowed / (1 + Math.abs(size)))
              .tolerance(1e-8)
              .nodeLimit(MOST_NODES),
          deadline);
    }
  }
}
