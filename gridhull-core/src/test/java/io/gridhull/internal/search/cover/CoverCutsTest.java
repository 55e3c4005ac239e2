package io.gridhull.internal.search.cover;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Every cut across units must hold at every schedule of a system small enough to list them. */
class CoverCutsTest {
  private static final int UNITS = 3;
  private static final int STEPS = 3;

  @Test
  void noCutRulesOutACommitmentThatHasASchedule() {
    int cuts = 0;
    int schedules = 0;
    for (int seed = 1; seed <= Integer.getInteger("seeds", 16); seed++) {
      Scenarios problem = system(seed);
      List<SystemRow> found = cutsAtRandomPoints(problem, new Random(seed));
      cuts += found.size();
      for (int pattern = 0; pattern < 1 << (UNITS * STEPS); pattern++) {
        Case system = problem.cases().get(0);
        int on = pattern;
        if (keepsItsMinimumTimes(problem, on)
            && found.stream().anyMatch(cut -> statusPart(cut, system, on) < cut.rightSide - 1e-6)) {
          Optional<Schedule> schedule = dispatch(system, on);
          schedules += schedule.isPresent() ? 1 : 0;
          for (SystemRow cut : schedule.isPresent() ? found : List.<SystemRow>of()) {
            assertThat(statusPart(cut, system, on) + relief(cut, system, schedule.get()))
                .as("seed %d, statuses %s", seed, Integer.toBinaryString(on))
                .isGreaterThanOrEqualTo(cut.rightSide - 1e-4);
          }
        }
      }
    }
    assertThat(cuts).isGreaterThan(100);
    assertThat(schedules).isPositive();
  }

  private static Scenarios system(int seed) {
    RandomSystems base =
        RandomSystems.mixed(seed)
            .without(
                Feature.TREE, Feature.TWO_STAGE, Feature.QUADRATIC_COST, Feature.COMBINED_CYCLE)
            .and(Feature.MINIMUM_TIMES, Feature.START_STOP_LIMITS, Feature.RAMPS);
    Set<Trait> traits = RealSystems.someTraits(seed);
    traits.remove(Trait.LARGEST_LOSS);
    if (seed % 2 == 0) {
      base.and(Feature.NETWORK);
    }
    return RealSystems.add(seed, base.units(UNITS).steps(STEPS).build(), traits);
  }

  /** Separates at mixes of two responses to random prices, with every requirement priced. */
  private static List<SystemRow> cutsAtRandomPoints(Scenarios problem, Random random) {
    var coupling = new Coupling(problem);
    List<Block> blocks = Blocks.of(coupling, Deadline.none());
    List<SystemRow> found = new ArrayList<>();
    try (var workers = new Workers(1)) {
      var lagrangian = new Lagrangian(coupling, blocks, workers);
      var covers = new CoverCuts(lagrangian);
      for (int point = 0; point < 12; point++) {
        List<Plan> means = new ArrayList<>();
        double share = random.nextDouble();
        for (double weight : new double[] {share, 1 - share}) {
          coupling.rows.forEach(row -> row.center = Math.max(0, 100 * random.nextDouble() - 25));
          lagrangian.setDuals(coupling.centers());
          List<Plan> plans = new ArrayList<>();
          lagrangian.evaluate(plans);
          for (int b = 0; b < plans.size(); b++) {
            if (b == means.size()) {
              means.add(plans.get(b).blank());
            }
            means.get(b).add(weight, plans.get(b));
          }
        }
        if (!means.isEmpty()) {
          coupling.lazy.addViolated(Tally.of(coupling, means, resource -> 0));
          covers.violated(means, resource -> 0, true).forEach(cut -> found.add(cut.rule));
        }
      }
    } finally {
      blocks.forEach(Block::close);
    }
    return found;
  }

  private static boolean isOn(int pattern, int unit, int step) {
    return (pattern >> (unit * STEPS + step) & 1) == 1;
  }

  /** Spares most of the solves: a unit that is on or off for one step alone may break a rule. */
  private static boolean keepsItsMinimumTimes(Scenarios problem, int pattern) {
    for (int g = 0; g < UNITS; g++) {
      ThermalUnit unit = problem.cases().get(0).thermalUnits().get(g);
      boolean middle = isOn(pattern, g, 1);
      if (middle != isOn(pattern, g, 0)
          && middle != isOn(pattern, g, 2)
          && !unit.isOut(2)
          && (middle ? unit.minUpSteps() : unit.minDownSteps()) > 1) {
        return false;
      }
    }
    return true;
  }

  private static double statusPart(SystemRow cut, Case system, int pattern) {
    double sum = 0;
    for (int i = 0; i < cut.uses.size(); i++) {
      int g = cut.uses.device(i);
      int step = cut.uses.index(i);
      boolean wasOff =
          step == 0
              ? system.thermalUnits().get(g).initialStatus().isOff()
              : !isOn(pattern, g, step - 1);
      boolean counts = Measure.of(cut.uses.channel(i)) == Measure.ON || wasOff;
      sum += counts && isOn(pattern, g, step) ? cut.uses.weight(i) : 0;
    }
    return sum;
  }

  private static double relief(SystemRow cut, Case system, Schedule schedule) {
    int step = cut.key.node();
    Ledger ledger = new Verifier(Scenarios.of(system)).check(List.of(schedule)).ledger(0);
    double sum = 0;
    for (Slack slack : cut.slacks) {
      int i = slack.object();
      Series paidMw =
          switch (slack.kind()) {
            case RESERVE -> ledger.get(Derived.SHORTFALL_MW, system.reserves().get(i).name());
            case LINE -> ledger.get(Derived.OVERLOAD_MW, system.lines().get(i).name());
            case INTERFACE ->
                ledger.get(Derived.INTERFACE_OVERLOAD_MW, system.interfaces().get(i).name());
            default -> ledger.get(Derived.CONSTRAINT_VIOLATION, system.constraints().get(i).name());
          };
      sum += paidMw.at(step);
    }
    for (Bus bus : system.buses()) {
      sum += cut.easedByShedding ? schedule.get(Quantity.LOAD_SHED_MW, bus.name()).at(step) : 0;
    }
    return sum;
  }

  private static Optional<Schedule> dispatch(Case system, int pattern) {
    var fixed = new FixedStatus[UNITS][STEPS];
    for (int g = 0; g < UNITS; g++) {
      int unit = g;
      Arrays.setAll(fixed[g], step -> isOn(pattern, unit, step) ? FixedStatus.ON : FixedStatus.OFF);
    }
    Scenarios problem = Scenarios.of(system);
    var found = new Incumbent(new Verifier(problem)::appraise, 1e-3, (bound, cost) -> {});
    MipSearch.solve(
        problem, new MipPlan().fixed(fixed, MipPlan.Fixings.HEURISTIC), found, Deadline.none());
    return found.schedules().map(schedules -> schedules.get(0));
  }
}
