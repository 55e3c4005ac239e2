package io.gridhull.internal.plant;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One plant in every scenario, with its turbines, configurations and arcs numbered. The graph is
 * the same in all scenarios; ranges, costs and ramps need not be.
 *
 * <p>A configuration with minimum times has a turbine of its own added, which runs only there and
 * keeps those times.
 *
 * <p>Node -1 is the step before the root, in which the output is known.
 */
public final class PlantGraph {
  /**
   * A move between configurations, or a stay in one. Arc k is the stay in configuration k.
   *
   * @param trip whether it is a move to fewer turbines that only an outage opens, and which has no
   *     limits
   */
  public record Arc(int index, int from, int to, boolean trip) {}

  private static final Transition NO_LIMITS = Transition.builder("any", "other").build();

  private final Scenarios problem;
  private final List<CombinedCyclePlant> byScenario;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<List<Arc>> leaving = new ArrayList<>();
  private final List<List<Arc>> entering = new ArrayList<>();

  /** By configuration and turbine. */
  private final boolean[][] runs;

  private final List<Turbine> turbines;
  private final List<Fuelling> fuellings = new ArrayList<>();

  /** By configuration: the nodes at which one of its turbines is out. */
  private final BitSet[] out;

  /** By configuration, those with some of its turbines and no other; none if it is never out. */
  private final BitSet[] fallbacks;

  /** Takes the plant at that position in each case's list. */
  public PlantGraph(Scenarios problem, int position) {
    this.problem = problem;
    byScenario = problem.cases().stream().map(c -> c.combinedCyclePlants().get(position)).toList();
    List<Configuration> configurations = plant(0).configurations();
    turbines = new ArrayList<>(plant(0).turbines());
    runs = new boolean[configurations.size()][turbines.size() + configurations.size()];
    out = new BitSet[runs.length];
    fallbacks = new BitSet[runs.length];
    List<BitSet> outages = turbines.stream().map(this::outages).toList();
    for (int k = 0; k < runs.length; k++) {
      arcs.add(new Arc(k, k, k, false));
      leaving.add(new ArrayList<>());
      entering.add(new ArrayList<>());
      out[k] = new BitSet();
      for (int i = 0; i < outages.size(); i++) {
        runs[k][i] = configurations.get(k).turbines().contains(turbines.get(i).name());
        if (runs[k][i]) {
          out[k].or(outages.get(i));
        }
      }
      addTimer(k);
    }
    for (int s = 0; s < byScenario.size(); s++) {
      fuellings.add(Fuelling.of(problem.cases().get(s), plant(s)));
    }
    List<String> names = configurations.stream().map(Configuration::name).toList();
    for (Transition move : plant(0).transitions()) {
      arcs.add(new Arc(arcs.size(), names.indexOf(move.from()), names.indexOf(move.to()), false));
    }
    for (int k = 0; k < runs.length; k++) {
      addTrips(k);
    }
    for (Arc arc : arcs) {
      leaving.get(arc.from).add(arc);
      entering.get(arc.to).add(arc);
    }
  }

  private BitSet outages(Turbine turbine) {
    var nodes = new BitSet();
    IntStream.range(0, horizon().nodes()).filter(turbine::isOut).forEach(nodes::set);
    return nodes;
  }

  private void addTimer(int k) {
    Configuration configuration = plant(0).configurations().get(k);
    if (configuration.minUpSteps() > 1 || configuration.minDownSteps() > 1) {
      int lasted =
          plant(0).turbines().stream().mapToInt(t -> t.initialStatus().steps()).min().orElseThrow();
      runs[k][turbines.size()] = true;
      turbines.add(
          Turbine.builder("in " + configuration.name())
              .minUpSteps(configuration.minUpSteps())
              .minDownSteps(configuration.minDownSteps())
              .initialStatus(
                  k == initialConfiguration()
                      ? InitialStatus.onFor(lasted)
                      : InitialStatus.offFor(configuration.initialStepsUnused()))
              .available(
                  Series.of(
                      IntStream.range(0, horizon().nodes())
                          .mapToDouble(n -> out[k].get(n) ? 0 : 1)
                          .toArray()))
              .build());
    }
  }

  private void addTrips(int from) {
    List<Configuration> all = plant(0).configurations();
    fallbacks[from] = new BitSet();
    for (int to = 0; to < runs.length && !out[from].isEmpty(); to++) {
      if (to != from
          && all.get(from).turbines().containsAll(all.get(to).turbines())
          && !out[to].equals(out[from])) {
        fallbacks[from].set(to);
        arcs.add(new Arc(arcs.size(), from, to, true));
      }
    }
  }

  /** Returns whether outages and the dictated status let the plant take an arc into a node. */
  public boolean allows(Arc arc, int node) {
    boolean trips = out[arc.from].get(node) && fallbacks[arc.from].get(arc.to);
    return arc.trip == trips && allows(arc.to, node);
  }

  /**
   * Returns whether they let it be in a configuration. A plant that has no other at a node is off,
   * whatever its status.
   */
  public boolean allows(int configuration, int node) {
    FixedStatus status = plant(0).fixedStatus(node);
    if (configuration > 0) {
      return status != FixedStatus.OFF && !out[configuration].get(node);
    }
    return status != FixedStatus.ON
        || IntStream.range(1, out.length).allMatch(k -> out[k].get(node));
  }

  public Fuelling fuelling(int scenario) {
    return fuellings.get(scenario);
  }

  /** Returns the weighted cost of one MMBtu: the case's price, less what the prices pay for it. */
  double fuelCharge(int scenario, int node, DevicePrices prices) {
    return problem.probability(scenario)
            * horizon().probability(node)
            * fuelling(scenario).pricePerMmbtu().at(node)
        - prices.fuel[scenario * horizon().nodes() + node];
  }

  /**
   * Returns the most of an offer that a configuration may hold, by its ramps and the response time.
   */
  public double limitMw(int scenario, int configuration, Offer offer) {
    Configuration own = plant(scenario).configurations().get(configuration);
    return offer.limitMw(own.rampUpMw(), own.rampDownMw());
  }

  public List<Offer> offers(int scenario) {
    return UnitData.offers(problem, scenario, plant(scenario).reserveOffers());
  }

  public Scenarios problem() {
    return problem;
  }

  public Horizon horizon() {
    return problem.horizon();
  }

  public int scenarios() {
    return byScenario.size();
  }

  public CombinedCyclePlant plant(int scenario) {
    return byScenario.get(scenario);
  }

  public String name() {
    return plant(0).name();
  }

  public List<Turbine> turbines() {
    return turbines;
  }

  public int configurations() {
    return runs.length;
  }

  public int initialConfiguration() {
    return plant(0).initialConfiguration();
  }

  /** Returns the configuration that a schedule has at a node. */
  public int configurationIn(Schedule schedule, int node) {
    return node < 0
        ? initialConfiguration()
        : (int) Math.rint(schedule.get(Quantity.CONFIGURATION, name()).at(node));
  }

  /**
   * Writes the plant's decisions into one schedule for each scenario.
   *
   * @param chosen the configuration, by node
   * @param outputMw by slot
   * @param reserveMw by product, as in {@link UnitData#products}, and slot
   */
  public void write(
      int[] chosen, double[] outputMw, double[][] reserveMw, List<Schedule.Builder> schedules) {
    List<String> products = UnitData.products(problem);
    Series configurations = Series.of(Arrays.stream(chosen).asDoubleStream().toArray());
    for (int s = 0; s < scenarios(); s++) {
      Schedule.Builder schedule = schedules.get(s);
      schedule.set(Quantity.CONFIGURATION, name(), configurations);
      schedule.set(Quantity.OUTPUT_MW, name(), whileOn(outputMw, s, chosen));
      for (ReserveOffer offer : plant(s).reserveOffers()) {
        double[] held = reserveMw[products.indexOf(offer.product())];
        schedule.reserveMw(offer.product(), name(), whileOn(held, s, chosen));
      }
    }
  }

  private static Series whileOn(double[] bySlot, int scenario, int[] chosen) {
    double[] values = new double[chosen.length];
    Arrays.setAll(values, n -> chosen[n] == 0 ? 0 : bySlot[scenario * chosen.length + n]);
    return Series.of(values);
  }

  public boolean runs(int configuration, int turbine) {
    return runs[configuration][turbine];
  }

  /** Returns a new array of free statuses, at {@code turbine × nodes + node}. */
  public FixedStatus[] freeStatuses() {
    var statuses = new FixedStatus[turbines().size() * horizon().nodes()];
    Arrays.fill(statuses, FixedStatus.FREE);
    return statuses;
  }

  public List<Arc> arcs() {
    return arcs;
  }

  public List<Arc> leaving(int configuration) {
    return leaving.get(configuration);
  }

  public List<Arc> entering(int configuration) {
    return entering.get(configuration);
  }

  public CostCurve curve(int scenario, int configuration, int node) {
    return plant(scenario).configurations().get(configuration).curve(node);
  }

  public double minMw(int scenario, int configuration, int node) {
    return node < 0 ? plant(scenario).initialMw() : curve(scenario, configuration, node).minMw();
  }

  public double maxMw(int scenario, int configuration, int node) {
    return node < 0 ? plant(scenario).initialMw() : curve(scenario, configuration, node).maxMw();
  }

  /** Returns the highest output in any configuration, at any node or before the first. */
  public double highestMw(int scenario) {
    return plant(scenario).configurations().stream()
        .flatMap(configuration -> configuration.curves().stream())
        .mapToDouble(CostCurve::maxMw)
        .reduce(plant(scenario).initialMw(), Math::max);
  }

  public double rampUpMw(int scenario, Arc arc) {
    return arc.from == arc.to
        ? plant(scenario).configurations().get(arc.to).rampUpMw()
        : limits(scenario, arc).rampUpMw();
  }

  public double rampDownMw(int scenario, Arc arc) {
    return arc.from == arc.to
        ? plant(scenario).configurations().get(arc.to).rampDownMw()
        : limits(scenario, arc).rampDownMw();
  }

  /** Returns by node the cap on output plus upward reserve after an arc. */
  public Series startCapMw(int scenario, Arc arc) {
    return limits(scenario, arc).startCapMw();
  }

  /** Returns by node the cap on the output before an arc. */
  public Series stopCapMw(int scenario, Arc arc) {
    return limits(scenario, arc).stopCapMw();
  }

  private Transition limits(int scenario, Arc arc) {
    return arc.trip || arc.from == arc.to
        ? NO_LIMITS
        : plant(scenario).transitions().get(arc.index - runs.length);
  }
}
