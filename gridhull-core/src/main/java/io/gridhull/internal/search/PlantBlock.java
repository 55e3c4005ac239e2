package io.gridhull.internal.search;

import io.gridhull.internal.formulation.PlantDevice;
import io.gridhull.internal.formulation.PlantFormulation;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.Prices;
import io.gridhull.internal.unit.Response;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A combined-cycle plant that answers prices through its dynamic program. Its switches are the
 * turbines' statuses, at {@code turbine × nodes + node}, and a plan's detail is the configuration
 * at each node.
 */
final class PlantBlock implements Block {
  private final PlantGraph graph;
  private final PlantProgram program;
  private final int[] buses;
  private final int nodes;
  private final FixedStatus[] forced;
  private final Response response;
  private final double sizeMw;

  private PlantBlock(PlantGraph graph, int products, int[] buses, double sizeMw) {
    this.graph = graph;
    this.buses = buses;
    this.sizeMw = sizeMw;
    program = new PlantProgram(graph);
    nodes = graph.horizon().nodes();
    forced = graph.freeStatuses();
    response = new Response(graph.scenarios(), nodes, products);
  }

  /** Returns the block of the plant at a position: its rows, if the program does not cover it. */
  static Block of(Coupling coupling, int position, Deadline deadline) {
    var graph = new PlantGraph(coupling.problem, position);
    int[] buses = new int[graph.scenarios()];
    Arrays.setAll(buses, s -> coupling.grids.get(s).busIndex(graph.plant(s).bus()));
    double turbineMw = graph.highestMw(0) / Math.max(1, graph.turbines().size());
    if (PlantProgram.covers(graph)) {
      return new PlantBlock(graph, coupling.products.size(), buses, turbineMw);
    }
    return new RowsBlock(
        lp -> new PlantDevice(lp, graph, PlantFormulation.SEBF),
        coupling,
        buses,
        turbineMw,
        deadline);
  }

  @Override
  public int bus(int scenario) {
    return buses[scenario];
  }

  @Override
  public double sizeMw() {
    return sizeMw;
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(Prices prices) {
    return program.respond(prices, forced, response);
  }

  @Override
  public Plan plan() {
    int slots = response.outputMw.length;
    var plan = new Plan(slots, response.reserveMw.length, forced.length, nodes);
    plan.cost = response.cost;
    System.arraycopy(response.outputMw, 0, plan.outputMw, 0, slots);
    for (int k = 0; k < plan.reserveMw.length; k++) {
      System.arraycopy(response.reserveMw[k], 0, plan.reserveMw[k], 0, slots);
    }
    for (int n = 0; n < nodes; n++) {
      plan.detail[n] = program.configuration(n);
      for (int s = 0; s < buses.length; s++) {
        plan.capacityMw[s * nodes + n] = graph.maxMw(s, program.configuration(n), n);
      }
    }
    setSwitches(program::configuration, plan.switches);
    return plan;
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    int[] chosen = IntStream.range(0, nodes).map(n -> (int) Math.rint(plan.detail[n])).toArray();
    graph.write(chosen, plan.outputMw, plan.reserveMw, schedules);
  }

  @Override
  public double[] switches(List<Schedule> schedules) {
    double[] switches = new double[forced.length];
    setSwitches(n -> graph.configurationIn(schedules.get(0), n), switches);
    return switches;
  }

  private void setSwitches(IntUnaryOperator configurationAt, double[] switches) {
    for (int n = 0; n < nodes; n++) {
      int configuration = configurationAt.applyAsInt(n);
      for (int i = 0; i * nodes < switches.length; i++) {
        switches[i * nodes + n] = graph.runs(configuration, i) ? 1 : 0;
      }
    }
  }
}
