package io.gridhull.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FleetCutsTest {
  private static final int SYSTEMS = Integer.getInteger("systems", 16);

  @Test
  void noScheduleOfARandomSystemViolatesACut() {
    var families = new TreeSet<String>();
    for (int seed = 0; seed < SYSTEMS; seed++) {
      Scenarios scenarios =
          RandomSystems.mixed(seed)
              .without(Feature.TWO_STAGE, Feature.QUADRATIC_COST)
              .and(Feature.TREE, Feature.RAMPS, Feature.START_STOP_LIMITS)
              .steps(3)
              .build();
      Case system = scenarios.cases().get(0);
      CutSource source = FleetCuts.of(system);
      var cuts = new ArrayList<>(source.staticRows());
      cuts.addAll(source.separate(point(system, RandomUnits.seeded(seed)), -1e9));
      for (Cut cut : cuts) {
        families.add(cut.family());
        assertThat(worstViolation(scenarios, cut)).as("seed %d, %s", seed, cut).isLessThan(1e-4);
      }
    }
    assertThat(families).containsExactly("fleet18", "fleet19", "fleet20");
  }

  /** Maximises the violation over the MIP, which has no cuts. */
  private static double worstViolation(Scenarios scenarios, Cut cut) {
    var lp = new LinearProgram();
    List<ThermalDevice> units =
        IntStream.range(0, scenarios.cases().get(0).thermalUnits().size())
            .mapToObj(g -> new ThermalDevice(lp, scenarios, g))
            .toList();
    var devices = new ArrayList<Device>(units);

    var unused = new SystemModel(lp, scenarios, devices);
    IntStream.range(0, lp.columns()).forEach(column -> lp.setCost(column, 0));
    lp.setOffset(cut.upper());
    for (Cut.Term term : cut.terms()) {
      ThermalDevice unit = units.get(term.unit());
      Expr variable =
          switch (term.variable()) {
            case ON -> Expr.of(unit.commitment().on(term.node()));
            case START -> Expr.of(unit.commitment().start(term.node()));
            case OUTPUT -> unit.injection(0, term.node());
            default ->
                unit.dispatch(0).reserve(ReserveType.valueOf(term.variable().name()), term.node());
          };
      lp.addCost(variable, -term.coefficient());
    }
    try (LpSolver solver = LpSolver.highs(lp)) {
      return -solver.solveMip(new MipOptions().cutoff(0), Deadline.none()).bound();
    }
  }

  private static Point point(Case system, Random random) {
    List<Point> points =
        system.thermalUnits().stream()
            .map(unit -> RandomUnits.point(random, system.horizon()))
            .toList();
    return (unit, variable, node) -> points.get(unit).value(0, variable, node);
  }

  /** Three units of 1 to 7 MW that ramp 3 MW and switch at 3 MW, and a root with two leaves. */
  private static Case.Builder threeUnits(double... loadMw) {
    return Case.builder(RandomUnits.tree(-1, 0, 0))
        .buses(List.of(Bus.builder("bus").loadMw(Series.of(loadMw)).build()))
        .sheddingPenalty(Series.of(Double.POSITIVE_INFINITY))
        .thermalUnits(
            IntStream.range(0, 3)
                .mapToObj(
                    g ->
                        ThermalUnit.builder("unit" + g, "bus")
                            .curve(CostCurve.quadratic(1, 7, 0, 1, 0))
                            .rampUpMw(3)
                            .rampDownMw(3)
                            .startCapMw(Series.of(3))
                            .stopCapMw(Series.of(3))
                            .build())
                .toList());
  }

  @Test
  void countsTheUnitsThatMustStayOnEvenIfSeveralStop() {
    // 11 MW is 7 + 3 + 1 with two units about to stop; 14 MW is more than 7 + 3 + 3.
    assertThat(FleetCuts.of(threeUnits(11, 14, 7).build()).staticRows())
        .extracting(Cut::upper)
        .containsExactly(-2.0, -1.0, -1.0);
  }

  @Test
  void loadThatMayBeShedNeedsUnitsOnlyIfItIsServed() {
    CutSource source =
        FleetCuts.of(threeUnits(14, 14, 14).sheddingPenalty(Series.of(1000)).build());
    assertThat(source.staticRows()).isEmpty();
    assertThat(source.separate((unit, variable, node) -> 0, 1e-9)).isEmpty();
    Point served =
        (unit, variable, node) ->
            switch (variable) {
              case ON -> 0.5;
              case START -> 0.45;
              case OUTPUT -> 14 / 3.0;
              default -> 0;
            };
    assertThat(source.separate(served, 1e-9))
        .allMatch(cut -> cut.violation(served) > 0)
        .extracting(Cut::family)
        .contains("fleet19", "fleet20");
  }

  @Test
  void theRampRowIsTheBestOverAllSets() {
    Case system = threeUnits(11, 14, 7).build();
    for (int seed = 0; seed < 20; seed++) {
      Point x = point(system, RandomUnits.seeded(seed));
      double best = Double.NEGATIVE_INFINITY;
      for (int set = 0; set < 8; set++) {
        double violation = 11 - 14;
        for (int g = 0; g < 3; g++) {
          double before = x.value(g, Variable.ON, 0);
          double on = x.value(g, Variable.ON, 1);
          double start = x.value(g, Variable.START, 1);
          double rise =
              x.value(g, Variable.OUTPUT, 1) - on - x.value(g, Variable.OUTPUT, 0) + before;
          violation +=
              (set >> g & 1) == 1
                  ? rise - (before + 5 * on - 4 * start)
                  : -(3 * before - on + (on - start));
        }
        best = Math.max(best, violation);
      }
      assertThat(FleetCuts.of(system).separate(x, -1e9).get(0).violation(x))
          .isCloseTo(best, within(1e-9));
    }
  }
}
