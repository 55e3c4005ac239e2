package io.gridhull.testing;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The oracle for whole solves: a naive big-M MIP with bus angles and every outage written out. It
 * shares only the solver with the product, and suits only the sizes of {@link RandomSystems}.
 */
public final class PlainModel {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** How far the tangents may lie below the quadratic costs in all, in dollars. */
  private static final double TANGENT_ERROR = 2e-5;

  /**
   * The optimum, to within 1e-4 dollars, and a schedule for each scenario that reaches it. An
   * infeasible problem has an infinite cost and no schedules.
   */
  public record Optimum(double cost, List<Schedule> schedules) {
    public boolean isFeasible() {
      return cost < INFINITY;
    }
  }

  /** The term {@code height >= coefficient × output²}, which the objective pays at a weight. */
  private record Square(int output, int height, double coefficient, double weight) {}

  final LinearProgram program = new LinearProgram();
  private final Map<Object, int[]> firstStage = new HashMap<>();
  private final List<Square> squares = new ArrayList<>();
  private final List<PlainScenario> parts = new ArrayList<>();

  private PlainModel(Scenarios scenarios) {
    for (int s = 0; s < scenarios.cases().size(); s++) {
      parts.add(new PlainScenario(this, scenarios.cases().get(s), scenarios.probability(s)));
    }
  }

  public static Optimum solve(Scenarios scenarios) {
    return new PlainModel(scenarios).optimum();
  }

  /** Outer approximation: a commitment from the MIP, then tangents until its dispatch is exact. */
  private Optimum optimum() {
    var best = new Optimum(INFINITY, List.of());
    while (true) {
      LpOutcome mip;
      try (LpSolver solver = LpSolver.highs(program)) {
        mip = solver.solveMip(new MipOptions().tolerance(1e-8), Deadline.none());
      }
      if (mip.status() == LpOutcome.Status.INFEASIBLE) {
        return best;
      }
      Optimum found = dispatch(optimal(mip).values());
      if (found.cost() > best.cost() - TANGENT_ERROR) {
        return best;
      }
      best = found;
      if (best.cost() <= mip.objective() + 2 * TANGENT_ERROR) {
        return best;
      }
    }
  }

  private Optimum dispatch(double[] commitment) {
    int[] binaries = program.integerColumns();
    for (int column : binaries) {
      program.setBounds(column, Math.rint(commitment[column]), Math.rint(commitment[column]));
    }
    try (LpSolver solver = LpSolver.highs(program)) {
      while (true) {
        LpOutcome lp = optimal(solver.solveLp(Deadline.none()));
        double error = 0;
        for (Square square : squares) {
          double mw = lp.values()[square.output()];
          double missing = square.coefficient() * mw * mw - lp.values()[square.height()];
          error += square.weight() * missing;
          if (missing > 1e-7) {
            addTangent(square, mw);
          }
        }
        if (error < TANGENT_ERROR) {
          Arrays.stream(binaries).forEach(column -> program.setBounds(column, 0, 1));
          return new Optimum(
              lp.objective() + error,
              parts.stream().map(part -> part.schedule(lp.values())).toList());
        }
      }
    }
  }

  private static LpOutcome optimal(LpOutcome outcome) {
    if (!outcome.isOptimal()) {
      throw new AssertionError("The plain model ended as " + outcome.status());
    }
    return outcome;
  }

  void addSquare(int output, double coefficient, double weight, double maxMw) {
    var square = new Square(output, column(0, INFINITY, weight), coefficient, weight);
    squares.add(square);
    for (int i = 1; i <= 8; i++) {
      addTangent(square, maxMw * i / 8);
    }
  }

  private void addTangent(Square square, double mw) {
    double a = square.coefficient();
    atMost(Expr.of(square.output(), 2 * a * mw).add(square.height(), -1), a * mw * mw);
  }

  /** Returns columns that all scenarios share. */
  int[] shared(Object key, Supplier<int[]> columns) {
    return firstStage.computeIfAbsent(key, unused -> columns.get());
  }

  int column(double min, double max, double cost) {
    return program.addColumn("x", 0, min, max, cost);
  }

  int binary() {
    return program.addInteger("b", 0, 0, 1, 0);
  }

  void between(double min, Expr sum, double max) {
    program.addRow("r", 0, min, sum, max);
  }

  void atMost(Expr sum, double max) {
    between(-INFINITY, sum, max);
  }

  void atLeast(Expr sum, double min) {
    between(min, sum, INFINITY);
  }

  /** Requires {@code sum <= max} if all conditions are 1. The sum is never above {@code bigM}. */
  void atMostIf(Expr sum, double max, double bigM, List<Expr> conditions) {
    if (max < bigM) {
      Expr row = sum.copy();
      conditions.forEach(condition -> row.add(not(condition), max - bigM));
      atMost(row, max);
    }
  }

  /** Returns what is 1 if all conditions are, and else 0. */
  Expr all(List<Expr> conditions) {
    int all = column(0, 1, 0);
    conditions.forEach(condition -> atMost(Expr.of(all).add(condition, -1), 0));
    atMostIf(Expr.of(all, -1), -1, 0, conditions);
    return Expr.of(all);
  }

  static Expr not(Expr condition) {
    return Expr.of(Expr.ONE).add(condition, -1);
  }
}
