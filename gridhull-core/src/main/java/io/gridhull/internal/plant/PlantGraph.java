package io.gridhull.internal.plant;

import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One plant in every scenario, with its turbines, configurations and arcs numbered. The graph is
 * the same in all scenarios; ranges, costs and ramps need not be.
 *
 * <p>Node -1 is the step before the root, in which the output is known.
 */
public final class PlantGraph {
  /** A move between configurations, or a stay in one. Arc k is the stay in configuration k. */
  public record Arc(int index, int from, int to) {}

  private final Scenarios problem;
  private final List<CombinedCyclePlant> byScenario;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<List<Arc>> leaving = new ArrayList<>();
  private final List<List<Arc>> entering = new ArrayList<>();

  /** By configuration and turbine. */
  private final boolean[][] runs;

  /** Takes the plant at that position in each case's list. */
  public PlantGraph(Scenarios problem, int position) {
    this.problem = problem;
    byScenario = problem.cases().stream().map(c -> c.combinedCyclePlants().get(position)).toList();
    List<Configuration> configurations = plant(0).configurations();
    runs = new boolean[configurations.size()][turbines().size()];
    for (int k = 0; k < runs.length; k++) {
      arcs.add(new Arc(k, k, k));
      leaving.add(new ArrayList<>());
      entering.add(new ArrayList<>());
      for (int i = 0; i < runs[k].length; i++) {
        runs[k][i] = configurations.get(k).turbines().contains(turbines().get(i).name());
      }
    }
    List<String> names = configurations.stream().map(Configuration::name).toList();
    for (Transition move : plant(0).transitions()) {
      arcs.add(new Arc(arcs.size(), names.indexOf(move.from()), names.indexOf(move.to())));
    }
    for (Arc arc : arcs) {
      leaving.get(arc.from).add(arc);
      entering.get(arc.to).add(arc);
    }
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
    return plant(0).turbines();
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
        : plant(scenario).transitions().get(arc.index - runs.length).rampUpMw();
  }

  public double rampDownMw(int scenario, Arc arc) {
    return arc.from == arc.to
        ? plant(scenario).configurations().get(arc.to).rampDownMw()
        : plant(scenario).transitions().get(arc.index - runs.length).rampDownMw();
  }
}
