package io.gridhull.internal.planning;

import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.device.storage.StorageDevice;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Activity;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem as one linear program, with the prices of its optimum. */
public final class LinearPlan implements AutoCloseable {
  /** The share of a step's cost that tangents may miss. */
  private static final double TANGENT_TOLERANCE = 1e-6;

  /** A schedule that costs this share more than the relaxation is good enough. */
  private static final double NEAR = 0.01;

  private final Scenarios problem;
  private final LinearProgram lp = new LinearProgram();
  private final SystemModel model;
  private final Map<SystemRow, Integer> rows = new LinkedHashMap<>();
  private final LpSolver solver;
  private double[] values = {};
  private double[] duals = {};
  private double relaxed;

  public LinearPlan(Scenarios problem) {
    this.problem = problem;
    model =
        new SystemModel(
            lp,
            problem,
            List.of(),
            PlantFormulation.SEBF,
            row -> {
              rows.put(row, lp.rows());
              return Expr.zero();
            });
    solver = LpSolver.highs(lp);
  }

  /** Adds lazy rows that are likely to bind. */
  public void expect(Collection<RowKey> keys) {
    keys.forEach(key -> model.add(model.rules.row(key)));
  }

  /** Solves it with every decision continuous, and returns whether there is an optimum. */
  public boolean relax(Deadline deadline) {
    do {
      LpOutcome outcome = solver.solveLp(deadline);
      if (!outcome.isOptimal()) {
        return false;
      }
      values = outcome.values();
      duals = outcome.duals();
      relaxed = outcome.objective();
    } while (model.tighten(values, TANGENT_TOLERANCE) > 0);
    return true;
  }

  /** Solves it with whole statuses, fixes those, and returns whether there is a schedule. */
  public boolean commit(MipOptions options, Deadline deadline) {
    int[] integers = lp.integerColumns();
    double[] lower = IntStream.of(integers).mapToDouble(lp::lower).toArray();
    double[] upper = IntStream.of(integers).mapToDouble(lp::upper).toArray();
    for (boolean solved = values.length > 0 || relax(deadline); solved; solved = relax(deadline)) {
      double[] whole = values;
      boolean isIntegral = lp.isIntegral(whole, 1e-9);
      if (!isIntegral) {
        // Most statuses are whole already, and a search among the others is far quicker.
        IntStream.of(integers)
            .filter(column -> Math.abs(values[column] - Math.rint(values[column])) < 1e-9)
            .forEach(
                column ->
                    lp.setBounds(column, Math.rint(values[column]), Math.rint(values[column])));
        LpOutcome outcome = solver.solveMip(options, deadline);
        if (!outcome.hasSolution() || outcome.objective() > relaxed + NEAR * Math.abs(relaxed)) {
          IntStream.range(0, integers.length)
              .forEach(i -> lp.setBounds(integers[i], lower[i], upper[i]));
          LpOutcome wider = solver.solveMip(options, deadline);
          outcome = wider.objective() < outcome.objective() ? wider : outcome;
        }
        if (!outcome.hasSolution()) {
          return false;
        }
        whole = outcome.values();
      }
      int before = lp.rows();
      for (int column : integers) {
        lp.setBounds(column, Math.rint(whole[column]), Math.rint(whole[column]));
      }
      if (isIntegral || relax(deadline)) {
        return true;
      }
      if (lp.rows() == before) {
        return false;
      }
      IntStream.range(0, integers.length)
          .forEach(i -> lp.setBounds(integers[i], lower[i], upper[i]));
    }
    return false;
  }

  public List<Schedule> schedules() {
    return model.schedules(values);
  }

  /** Returns the duals of the system rows that have one. */
  public Map<RowKey, Double> multipliers() {
    Map<RowKey, Double> multipliers = new LinkedHashMap<>();
    rows.forEach(
        (row, index) -> {
          if (duals[index] != 0) {
            multipliers.put(row.key, duals[index]);
          }
        });
    return multipliers;
  }

  /** Returns what a further MW of load costs for one step, by slot and bus. */
  public double[][] busPrices() {
    Roster roster = model.rules.roster;
    double[][] prices = new double[roster.slots][];
    Arrays.setAll(prices, slot -> new double[roster.system(slot / roster.nodes).buses().size()]);
    rows.forEach(
        (row, index) -> {
          for (SystemRow.Injection term : row.injections) {
            double[] byBus = prices[term.slot()];
            double weight = duals[index] * term.weight() / roster.weight(term.slot());
            Arrays.setAll(byBus, bus -> byBus[bus] + weight * term.byBus()[bus]);
          }
        });
    return prices;
  }

  /** Returns a storage unit's level after each step, and the value of a further MWh then. */
  public Course.Route storage(int scenario, int position) {
    List<Member> members = model.rules.roster.members;
    int device =
        members.indexOf(
            new Member(
                Member.Kind.STORAGE,
                scenario,
                position,
                problem.cases().get(scenario).storageUnits().get(position).name()));
    var store = (StorageDevice) model.devices.get(device);
    int steps = problem.horizon().steps();
    double[] level =
        IntStream.range(0, steps)
            .mapToDouble(t -> store.measure(Measure.LEVEL, scenario, t).valueAt(values))
            .toArray();
    double[] value =
        IntStream.range(0, steps)
            .mapToDouble(
                t ->
                    duals[store.balanceRow(Math.min(t + 1, steps - 1))]
                        / problem.probability(scenario))
            .toArray();
    return new Course.Route(t -> level[t], t -> value[t]);
  }

  /** Returns what each step adds to a constraint, and what a further unit costs in its period. */
  Course.Route constraint(int scenario, int position) {
    int steps = problem.horizon().steps();
    int[] edges =
        problem.cases().get(scenario).constraints().get(position).period().edges(problem.horizon());
    double[] use = new double[steps];
    double[] price = new double[steps];
    Activity point = model.activity(values);
    rows.forEach(
        (row, index) -> {
          RowKey key = row.key;
          if (key.kind() != RowKind.CONSTRAINT
              || key.scenario() != scenario
              || key.object() != position) {
            return;
          }
          for (int t = edges[Arrays.binarySearch(edges, key.node() + 1) - 1];
              t <= key.node();
              t++) {
            use[t] = 0;
            price[t] -= key.sign() * duals[index] / problem.probability(scenario);
          }
          for (int i = 0; i < row.uses.size(); i++) {
            use[row.uses.index(i) % steps] +=
                key.sign()
                    * row.uses.weight(i)
                    * point.amount(row.uses.device(i), row.uses.channel(i), row.uses.index(i));
          }
          for (SystemRow.Injection term : row.injections) {
            double[] mw = point.injectionMw(term.slot());
            use[term.slot() % steps] +=
                key.sign()
                    * term.weight()
                    * IntStream.range(0, mw.length)
                        .mapToDouble(bus -> mw[bus] * term.byBus()[bus])
                        .sum();
          }
        });
    return new Course.Route(t -> use[t], t -> price[t]);
  }

  @Override
  public void close() {
    solver.close();
  }
}
