package io.gridhull.internal.network;

import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static io.gridhull.testing.Parts.outage;
import static io.gridhull.testing.Parts.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.testing.RandomNetworks;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineFoldingTest {
  private static final ProfiledUnit SLACK =
      ProfiledUnit.builder("slack", "hub").minMw(Series.of(-1000)).maxMw(Series.of(1000)).build();

  /** A unit of 10 to 100 MW at the bus "far", joined by the given lines to a meshed hub. */
  private static Case.Builder spur(double loadBehindMw, Line.Builder... spur) {
    List<Line> lines = new ArrayList<>(hubLines(2));
    List.of(spur).forEach(line -> lines.add(line.overloadPenalty(Series.of(100)).build()));
    return Case.builder(Horizon.chain(1, 60))
        .buses(List.of(bus("hub", 0), bus("town", 0), bus("far", loadBehindMw)))
        .lines(lines)
        .thermalUnits(List.of(unit("g", "far", 10, 100).build()))
        .profiledUnits(List.of(SLACK))
        .sheddingPenalty(Series.of(1000));
  }

  private static List<Line> hubLines(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> line("m" + i, "hub", "town", 1).build())
        .toList();
  }

  private static Line.Builder limited(String name, double normalMw, double emergencyMw) {
    return line(name, "hub", "far", 1)
        .normalLimitMw(Series.of(normalMw))
        .emergencyLimitMw(Series.of(emergencyMw));
  }

  private static CostCurve foldedCurve(Case.Builder system) {
    Case folded = LineFolding.of(Scenarios.of(system.build())).folded().cases().get(0);
    assertThat(Grid.of(folded).hasLimits()).isFalse();
    return folded.thermalUnits().get(0).curve(0);
  }

  @Test
  void putsTheKinkAtTheLimitPlusTheLoadBehind() {
    assertThat(foldedCurve(spur(5, limited("l", 60, 50))))
        .isEqualTo(CostCurve.piecewise(new double[] {10, 65, 100}, new double[] {100, 650, 4500}));
  }

  @Test
  void usesALowerEmergencyLimitOnceThereIsAnOutage() {
    CostCurve curve =
        foldedCurve(spur(5, limited("l", 60, 50)).contingencies(List.of(outage("m0"))));

    assertThat(curve.pointMw(1)).isCloseTo(55, within(1e-9));
  }

  @Test
  void foldsParallelLinesWithTheLossOfEither() {
    CostCurve curve =
        foldedCurve(
            spur(0, limited("l1", 30, 70), limited("l2", 45, 200))
                .contingencies(List.of(outage("l1"), outage("l2"))));

    // l1 is over by P/2 - 30 from 60 MW and by P - 70 from 80 MW; l2 by P/2 - 45 from 90 MW.
    assertThat(IntStream.range(0, curve.points()).mapToDouble(curve::pointMw).toArray())
        .containsExactly(new double[] {10, 60, 80, 90, 100}, within(1e-9));
    assertThat(curve.costAt(100)).isCloseTo(1000 + 100 * (30 + 5), within(1e-6));
  }

  @Test
  void leavesALineThatTheLoadBehindItOverloads() {
    var scenarios = Scenarios.of(spur(35, limited("l", 30, 30)).build());

    assertThat(LineFolding.of(scenarios).folded()).isSameAs(scenarios);
  }

  @Test
  void leavesALineWithASecondDeviceBehindIt() {
    var wind = ProfiledUnit.builder("wind", "far").maxMw(Series.of(5)).build();
    Case system = spur(0, limited("l", 30, 30)).profiledUnits(List.of(SLACK, wind)).build();

    assertThat(LineFolding.of(Scenarios.of(system)).lines()).isEmpty();
  }

  @Test
  void unfoldsALineThatSheddingOverloads() {
    var scenarios = Scenarios.of(spur(5, limited("l", 60, 60)).build());
    var folding = LineFolding.of(scenarios);
    var full = Schedule.builder().set(Quantity.OUTPUT_MW, "g", Series.of(65));

    assertThat(folding.mispriced(List.of(full.build()))).isEmpty();
    Set<String> mispriced =
        folding.mispriced(List.of(full.set(Quantity.LOAD_SHED_MW, "far", Series.of(2)).build()));
    assertThat(mispriced).containsExactly("l");
    assertThat(folding.without(mispriced).folded()).isSameAs(scenarios);
  }

  @Test
  void neverPricesAboveTheTrueCostAndSaysWhenItPricesBelow() {
    int foldedLines = 0;
    int underpriced = 0;
    for (int seed = 0; seed < 150; seed++) {
      var random = new Random(seed);
      Case system = randomSpur(seed, random);
      var folding = LineFolding.of(Scenarios.of(system));
      foldedLines += folding.lines().size();
      for (int trial = 0; trial < 6; trial++) {
        List<Schedule> schedule = List.of(randomSchedule(system, random, trial % 2 == 0));
        double trueCost = new Verifier(Scenarios.of(system)).appraise(schedule);
        Set<String> mispriced = folding.mispriced(schedule);

        assertThat(new Verifier(folding.folded()).appraise(schedule))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(trueCost + 1e-5);
        assertThat(new Verifier(folding.without(mispriced).folded()).appraise(schedule))
            .as("seed %d", seed)
            .isFinite()
            .isCloseTo(trueCost, within(1e-5));
        assertThat(mispriced.isEmpty() || trial % 2 == 0).isTrue();
        underpriced += mispriced.size();
      }
    }
    assertThat(foldedLines).isGreaterThan(100);
    assertThat(underpriced).isGreaterThan(20);
  }

  private static Case randomSpur(int seed, Random random) {
    List<String> names = List.of("hub", "s1", "s2", "s3", "s4").subList(0, 2 + seed % 4);
    List<Line> lines = new ArrayList<>(RandomNetworks.lines(seed, names, 2, 40));
    lines.addAll(hubLines(6));
    List<Bus> buses = new ArrayList<>(List.of(bus("town", 0)));
    for (String name : names) {
      double mw = random.nextBoolean() ? 0 : 25 * random.nextDouble() - 5;
      buses.add(bus(name, mw, mw / 2));
    }
    String unitBus = names.get(1 + random.nextInt(names.size() - 1));
    return Case.builder(Horizon.chain(2, 60))
        .buses(buses)
        .lines(lines)
        .contingencies(RandomNetworks.outages(seed, lines, seed % 9))
        .thermalUnits(
            List.of(
                unit("g", unitBus, 0, 0).curve(CostCurve.quadratic(30, 150, 5, 9, 0.1)).build()))
        .profiledUnits(List.of(SLACK))
        .sheddingPenalty(Series.of(1000))
        .build();
  }

  private static Schedule randomSchedule(Case system, Random random, boolean sheds) {
    boolean on = random.nextInt(5) > 0;
    double[] outputMw = random.doubles(2, 30, 150).map(mw -> on ? mw : 0).toArray();
    double[] slackMw = {-outputMw[0], -outputMw[1]};
    var schedule = Schedule.builder();
    for (Bus bus : system.buses()) {
      double[] shedMw = new double[2];
      for (int n = 0; n < 2; n++) {
        shedMw[n] = sheds ? random.nextDouble() * Math.max(0, bus.loadMw().at(n)) : 0;
        slackMw[n] += bus.loadMw().at(n) - shedMw[n];
      }
      schedule.set(Quantity.LOAD_SHED_MW, bus.name(), Series.of(shedMw));
    }
    return schedule
        .set(Quantity.IS_ON, "g", Series.of(on ? 1 : 0))
        .set(Quantity.OUTPUT_MW, "g", Series.of(outputMw))
        .set(Quantity.OUTPUT_MW, "slack", Series.of(slackMw))
        .build();
  }
}
