package io.gridhull.internal.device.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.plant.PlantRamps.Direction;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import io.gridhull.testing.EnumeratedPlant;
import io.gridhull.testing.EnumeratedPlant.Walk;
import io.gridhull.testing.RandomPlants;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlantDeviceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Horizon TREE =
      Horizon.tree(new int[] {-1, 0, 0, 1, 1, 2}, new double[] {1, 0.3, 0.7, 0.5, 0.5, 1}, 60);

  static IntStream seeds() {
    return IntStream.range(0, 36);
  }

  private static Scenarios market(int seed) {
    int turbines = 1 + seed % 3;
    Horizon horizon = seed % 4 == 3 ? TREE : Horizon.chain(10 - 2 * turbines, 60);
    return seed < 18
        ? RandomPlants.market(seed, horizon, turbines)
        : RandomPlants.hindered(seed, horizon, turbines);
  }

  private static SystemModel write(LinearProgram lp, Scenarios problem, PlantFormulation form) {
    var device = new PlantDevice(lp, new PlantGraph(problem, 0), form);
    return new SystemModel(lp, problem, List.of(device));
  }

  /** Solves the MIP, and has the verifier price its schedule. */
  private static double optimum(Scenarios problem, PlantFormulation form) {
    var lp = new LinearProgram();
    SystemModel system = write(lp, problem, form);
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome outcome = solver.solveMip(new MipOptions().gap(0), Deadline.none());
      if (!outcome.hasSolution()) {
        return NONE;
      }
      assertThat(new Verifier(problem).appraise(system.schedules(outcome.values())))
          .isCloseTo(outcome.objective(), within(1e-3));
      return outcome.objective();
    }
  }

  private static double lpValue(LpSolver solver) {
    LpOutcome outcome = solver.solveLp(Deadline.none());
    return outcome.isOptimal() ? outcome.objective() : NONE;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyFormulationHasTheOptimumOfEnumeration(int seed) {
    Scenarios problem = market(seed);
    double best = EnumeratedPlant.optimum(problem);
    for (PlantFormulation form : PlantFormulation.values()) {
      assertThat(optimum(problem, form)).as("%s", form).isCloseTo(best, within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRowCutsOffAFeasibleWalkOrChangesItsValue(int seed) {
    Scenarios problem = market(seed);
    List<Walk> walks = EnumeratedPlant.walks(problem);
    for (var form : List.of(PlantFormulation.EBF, PlantFormulation.SEBF)) {
      var lp = new LinearProgram();
      SystemModel system = write(lp, problem, form);
      try (LpSolver solver = LpSolver.highs(lp)) {
        for (int i = 0; i < walks.size(); i += 1 + walks.size() / 40) {
          Walk walk = walks.get(i);
          var chosen = Series.of(walk.configurations().stream().mapToDouble(k -> k).toArray());
          var schedule = Schedule.builder().set(Quantity.CONFIGURATION, "plant", chosen).build();
          double[] values = system.integersOf(List.of(schedule));
          IntStream.of(lp.integerColumns()).forEach(j -> lp.setBounds(j, values[j], values[j]));
          assertThat(lpValue(solver)).as("%s %s", form, walk).isCloseTo(walk.value(), within(1e-5));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachStrengtheningRaisesTheLpBoundOrKeepsIt(int seed) {
    List<Double> bounds = new ArrayList<>();
    for (PlantFormulation form : PlantFormulation.values()) {
      var lp = new LinearProgram();
      write(lp, market(seed), form);
      try (LpSolver solver = LpSolver.highs(lp)) {
        bounds.add(lpValue(solver));
      }
    }
    assertThat(bounds.subList(1, 3))
        .allSatisfy(
            bound -> assertThat(bound).isBetween(bounds.get(0) - 1e-6, bounds.get(3) + 1e-6));
  }

  /** Rows (34) to (41) are written here term by term, as the paper has them. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theRelaxationImpliesAllEightRampingFamilies(int seed) {
    var graph = new PlantGraph(RandomPlants.market(seed, Horizon.chain(3, 60), 2), 0);
    var lp = new LinearProgram();
    var x = new PlantDispatch(new PlantWalk(lp, graph, /* integerArcs= */ true), 0);
    new PlantRamps(x, 2, Direction.UP).addFamilies();
    new PlantRamps(x, 2, Direction.DOWN).addFamilies();
    List<List<Arc>> sets = new ArrayList<>(List.of(graph.arcs()));
    graph.arcs().forEach(arc -> sets.add(List.of(arc)));
    for (int k = 0; k < graph.configurations(); k++) {
      sets.addAll(List.of(graph.entering(k), graph.leaving(k)));
    }
    try (LpSolver solver = LpSolver.highs(lp)) {
      for (List<Arc> arcs : sets) {
        for (Direction direction : Direction.values()) {
          IntStream.range(0, lp.columns()).forEach(j -> lp.setCost(j, 0));
          lp.setOffset(0);
          lp.addCost(slack(x, arcs, direction == Direction.UP), 1);
          assertThat(lpValue(solver)).as("%s %s", direction, arcs).isGreaterThan(-1e-7);
        }
      }
    }
  }

  /** Returns the right side less the left of the paper's row for some arcs into node 2. */
  private static Expr slack(PlantDispatch x, List<Arc> arcs, boolean up) {
    PlantGraph graph = x.walk.graph;
    Expr slack = Expr.zero();
    for (Arc arc : arcs) {
      double limitMw = up ? graph.rampUpMw(0, arc) : graph.rampDownMw(0, arc);
      slack.add(x.walk.takes(arc, 2), Math.min(100, limitMw));
    }
    for (int node = 1; node <= 2; node++) {
      boolean head = node == 2;
      double sign = head == up ? 1 : -1;
      for (int k : arcs.stream().mapToInt(a -> head ? a.to() : a.from()).distinct().toArray()) {
        Expr output = x.footroom(k, node).add(x.walk.in(k, node), graph.minMw(0, k, node));
        Expr otherwise = Expr.of(x.walk.in(k, node));
        arcs.stream()
            .filter(arc -> (head ? arc.to() : arc.from()) == k)
            .forEach(arc -> otherwise.add(x.walk.takes(arc, 2), -1));
        double boundMw = sign > 0 ? graph.maxMw(0, k, node) : graph.minMw(0, k, node);
        slack.add(output, -sign).add(otherwise, sign * boundMw);
      }
    }
    return slack;
  }

  @ParameterizedTest(name = "{0} steps off cost {1}")
  @CsvSource({"2, 10", "3, 20", "4, 20", "5, 40"})
  void theEarliestRestartPaysTheHotCost(int stepsOff, double startCost) {
    var turbine =
        Turbine.builder("gas")
            .initialStatus(InitialStatus.onFor(9))
            .minDownSteps(2)
            .startupCost(SwitchingCost.of(new int[] {2, 3, 5}, new double[] {10, 20, 40}));
    var running =
        Configuration.builder("on")
            .turbines(List.of("gas"))
            .curve(CostCurve.piecewise(new double[] {1}, new double[] {0}));
    var plant =
        CombinedCyclePlant.builder("plant", "")
            .turbines(List.of(turbine.build()))
            .configurations(List.of(running.build()))
            .transitions(
                List.of(
                    Transition.builder("off", "on").build(),
                    Transition.builder("on", "off").build()))
            .initialMw(1);
    double[] prices =
        IntStream.range(0, stepsOff + 2)
            .mapToDouble(t -> t == 0 || t > stepsOff ? 100 : -100)
            .toArray();
    Case market =
        Case.builder(Horizon.chain(prices.length, 60))
            .marketPrice(Series.of(prices))
            .combinedCyclePlants(List.of(plant.build()))
            .build();
    for (PlantFormulation form : PlantFormulation.values()) {
      assertThat(optimum(Scenarios.of(market), form)).isCloseTo(startCost - 200, within(1e-6));
    }
  }
}
