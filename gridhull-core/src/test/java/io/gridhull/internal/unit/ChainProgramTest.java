package io.gridhull.internal.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.unit.tree.TreeProgram;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChainProgramTest {
  private static final double QUADRATIC = 0.05;
  private static final List<Reserve> PRODUCTS =
      List.of(
          Reserve.builder("spin", ReserveType.SPINNING).build(),
          Reserve.builder("up", ReserveType.REGULATION_UP).build(),
          Reserve.builder("down", ReserveType.REGULATION_DOWN).build(),
          Reserve.builder("fast", ReserveType.SPINNING).build(),
          Reserve.builder("timed up", ReserveType.REGULATION_UP).responseMinutes(20).build(),
          Reserve.builder("timed down", ReserveType.REGULATION_DOWN).responseMinutes(30).build(),
          Reserve.builder("idle", ReserveType.NON_SPINNING).build(),
          Reserve.builder("idle too", ReserveType.NON_SPINNING).responseMinutes(5).build());

  private static final List<FixedStatus> STATUSES = List.of(FixedStatus.values());

  private Random random;
  private int steps;

  /** Whether the unit may have fuel, outages, trajectories and the like. */
  private boolean featured;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 300));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithEnumerationAndGivesAScheduleOfThatValue(int seed) {
    random = new Random(31L * seed * seed + seed);
    steps = 1 + random.nextInt(7);
    featured = seed % 3 > 0;
    boolean quadratic = random.nextInt(5) == 0;
    Scenarios problem = problem(random.nextInt(4) == 0 ? 2 : 1, quadratic, seed % 2 == 0);
    int scenarios = problem.cases().size();
    var data = new UnitData(problem, 0);
    UnitProgram program =
        TreeProgram.covers(data) && random.nextBoolean()
            ? new TreeProgram(data)
            : new ChainProgram(data);
    var response = new Response(scenarios, steps, PRODUCTS.size());
    // The second round shows that nothing lingers from the first.
    for (int round = 0; round < 2; round++) {
      DevicePrices prices = prices(scenarios);
      var forced = new FixedStatus[steps];
      int odds = random.nextBoolean() ? 1 : 3;
      Arrays.setAll(forced, t -> STATUSES.get(random.nextInt(odds) * random.nextInt(2)));

      double value = program.respond(prices, forced, response);

      double expected = EnumeratedResponse.best(problem, prices, forced);
      if (expected == Double.POSITIVE_INFINITY) {
        assertThat(value).isEqualTo(expected);
        continue;
      }
      double slack = quadratic ? steps * QUADRATIC * EnumeratedResponse.TANGENT_ERROR : 0;
      assertThat(value).isBetween(expected - 1e-6, expected + slack + 1e-6);
      if (!featured) {
        Audit audit = new Verifier(problem).check(schedules(scenarios, response));
        assertThat(audit.violations()).isEmpty();
        assertThat(response.cost).isCloseTo(audit.cost(), within(1e-6));
      }
      assertThat(response.cost - revenue(problem, prices, response)).isCloseTo(value, within(1e-6));
    }
  }

  private Scenarios problem(int scenarios, boolean quadratic, boolean limited) {
    int history = 1 + random.nextInt(4);
    var status =
        List.of(InitialStatus.free(), InitialStatus.onFor(history), InitialStatus.offFor(history))
            .get(random.nextInt(3));
    var unit =
        ThermalUnit.builder("g", "b")
            .minUpSteps(1 + random.nextInt(4))
            .minDownSteps(1 + random.nextInt(3))
            .startupCost(featured ? withFuel(switchingCost()) : switchingCost())
            .shutdownCost(switchingCost())
            .initialStatus(status);
    // A third of the units are such that the recursion without labels takes them.
    boolean unramped = random.nextInt(3) == 0;
    if (unramped) {
      unit.shutdownCost(SwitchingCost.of(new int[] {1}, new double[] {random.nextInt(100)}));
    }
    boolean freePower = featured && status.isOn() && random.nextInt(3) == 0;
    boolean derated = featured && random.nextBoolean();
    int[] out = random.ints(steps, 0, 5).toArray();
    if (featured) {
      unit.fuel("gas")
          .initialPowerFree(freePower)
          .startupTrajectoryMw(path())
          .shutdownTrajectoryMw(path());
      unit.nonSpinningCapacityMw(random.nextInt(30));
    }
    List<Case> cases = new ArrayList<>();
    for (int s = 0; s < scenarios; s++) {
      unit.curves(
              Stream.generate(() -> curve(quadratic))
                  .limit(random.nextInt(4) == 0 ? steps : 1)
                  .toList())
          .rampUpMw(limit(unramped ? 60 : 0, 30))
          .rampDownMw(limit(unramped ? 60 : 0, 30))
          .startCapMw(cap())
          .stopCapMw(cap())
          .stopCapWithSpinningMw(cap())
          .initialMw(status.isOn() && !freePower ? 5 + random.nextInt(40) : 0)
          .reserveOffers(
              PRODUCTS.stream()
                  .filter(product -> random.nextInt(3) > 0)
                  .filter(product -> featured || PRODUCTS.indexOf(product) < 4)
                  .filter(product -> limited || !product.name().startsWith("timed"))
                  .map(product -> ReserveOffer.of(product.name()).withCostPerMw(random.nextInt(3)))
                  .map(offer -> limited ? offer.withLimitMw(limit(1, 15)) : offer)
                  .toList());
      if (derated) {
        double[] available =
            Arrays.stream(out).mapToDouble(o -> o == 0 ? 0 : limit(15, 40)).toArray();
        unit.availableCapacityMw(Series.of(available));
      }
      unit.variableCostPerMw(featured ? series(-1, 3) : Series.of(0));
      Fuel gas = Fuel.builder("gas").pricePerMmbtu(series(0, 2)).build();
      cases.add(
          Case.builder(Horizon.chain(steps, 60))
              .thermalUnits(List.of(unit.build()))
              .fuels(featured ? List.of(gas) : List.of())
              .reserves(PRODUCTS)
              .marketPrice(Series.of(0))
              .scenarioName("s" + s)
              .scenarioWeight(1 + s)
              .build());
    }
    return Scenarios.of(cases);
  }

  private Series series(double least, double most) {
    return Series.of(random.doubles(steps, least, most).toArray());
  }

  private List<Double> path() {
    return random.doubles(random.nextBoolean() ? 0 : random.nextInt(3), 0, 9).boxed().toList();
  }

  private SwitchingCost withFuel(SwitchingCost cost) {
    return cost.withFuelMmbtu(random.doubles(cost.entries(), 0, 60).toArray());
  }

  private double limit(double least, double spread) {
    return random.nextInt(4) == 0
        ? Double.POSITIVE_INFINITY
        : least + random.nextInt(20) * spread / 19;
  }

  private Series cap() {
    return Series.of(
        IntStream.range(0, random.nextBoolean() ? 1 : steps)
            .mapToDouble(t -> limit(8, 45))
            .toArray());
  }

  private SwitchingCost switchingCost() {
    int[] delays = random.ints(1 + random.nextInt(3), 1, 6).distinct().sorted().toArray();
    return SwitchingCost.of(delays, random.doubles(delays.length, 0, 150).toArray());
  }

  private CostCurve curve(boolean quadratic) {
    double[] mw = new double[1 + random.nextInt(4)];
    double[] cost = new double[mw.length];
    mw[0] = 5 * random.nextInt(4);
    cost[0] = 20 * mw[0] + random.nextInt(100);
    double slope = 10;
    for (int i = 1; i < mw.length; i++) {
      slope += random.nextInt(10);
      mw[i] = mw[i - 1] + 5 + random.nextInt(20);
      cost[i] = cost[i - 1] + slope * (mw[i] - mw[i - 1]);
    }
    double[] fuel = Arrays.stream(mw).map(p -> featured ? 5 + p + 0.02 * p * p : 0).toArray();
    return CostCurve.piecewise(mw, cost)
        .withQuadraticCoefficient(quadratic ? QUADRATIC : 0)
        .withFuelMmbtu(fuel);
  }

  private DevicePrices prices(int scenarios) {
    var prices = new DevicePrices(scenarios, steps, PRODUCTS.size());
    Arrays.setAll(prices.energy, slot -> (random.nextInt(70) - 12.0) / scenarios);
    Arrays.setAll(prices.capacity, slot -> random.nextInt(5) == 0 ? 2 : 0);
    Arrays.setAll(prices.fuel, slot -> -random.nextInt(3) / 2.0);
    for (double[] product : prices.reserve) {
      Arrays.setAll(product, slot -> random.nextInt(2) * random.nextInt(12));
    }
    for (double[] reward : List.of(prices.on, prices.start, prices.stop)) {
      Arrays.setAll(reward, t -> random.nextInt(5) == 0 ? random.nextInt(300) - 150 : 0);
    }
    return prices;
  }

  private List<Schedule> schedules(int scenarios, Response response) {
    List<Schedule> schedules = new ArrayList<>();
    double[] on = IntStream.range(0, steps).mapToDouble(t -> response.on[t] ? 1 : 0).toArray();
    for (int s = 0; s < scenarios; s++) {
      var schedule = Schedule.builder().set(Quantity.IS_ON, "g", Series.of(on));
      schedule.set(Quantity.OUTPUT_MW, "g", slice(response.outputMw, s));
      for (int k = 0; k < PRODUCTS.size(); k++) {
        schedule.reserveMw(PRODUCTS.get(k).name(), "g", slice(response.reserveMw[k], s));
      }
      schedules.add(schedule.build());
    }
    return schedules;
  }

  private Series slice(double[] bySlot, int scenario) {
    return Series.of(Arrays.copyOfRange(bySlot, scenario * steps, (scenario + 1) * steps));
  }

  private double revenue(Scenarios problem, DevicePrices prices, Response response) {
    double revenue = 0;
    for (int slot = 0; slot < prices.energy.length; slot++) {
      ThermalUnit unit = problem.cases().get(slot / steps).thermalUnits().get(0);
      revenue += prices.energy[slot] * response.outputMw[slot];
      revenue +=
          response.on[slot % steps] ? prices.capacity[slot] * unit.availableMw(slot % steps) : 0;
      revenue += prices.fuel[slot] * response.fuelMmbtu[slot];
      for (int k = 0; k < PRODUCTS.size(); k++) {
        revenue += prices.reserve[k][slot] * response.reserveMw[k][slot];
      }
    }
    InitialStatus status = problem.cases().get(0).thermalUnits().get(0).initialStatus();
    boolean before = status.isFree() ? response.on[0] : status.isOn();
    for (int t = 0; t < steps; before = response.on[t++]) {
      revenue += response.on[t] ? prices.on[t] : 0;
      revenue += before == response.on[t] ? 0 : before ? prices.stop[t] : prices.start[t];
    }
    return revenue;
  }
}
