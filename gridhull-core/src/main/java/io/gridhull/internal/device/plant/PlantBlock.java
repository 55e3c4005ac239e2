package io.gridhull.internal.device.plant;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.Response;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A combined-cycle plant that answers prices through its dynamic program. Its switches are the
 * turbines' statuses, at {@code turbine × nodes + node}, and a plan's detail is the configuration
 * at each node.
 */
public final class PlantBlock extends Block {
  /** The share of the time left that one response may spend on proving itself the best. */
  private static final double PATIENCE = 0.05;

  private final PlantGraph graph;
  private final PlantProgram program;
  private final int nodes;
  private final FixedStatus[] forced;
  private final Response response;
  private final Deadline deadline;

  PlantBlock(PlantGraph graph, int products, double sizeMw, Deadline deadline) {
    super(sizeMw);
    this.deadline = deadline;
    this.graph = graph;
    program = new PlantProgram(graph);
    nodes = graph.horizon().nodes();
    forced = graph.freeStatuses();
    response = new Response(graph.scenarios(), nodes, products);
  }

  @Override
  public boolean prices(Measure measure) {
    return super.prices(measure) || measure.isByNode() || measure == Measure.FUEL;
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(Tariff tariff) {
    var patience = new Deadline(PATIENCE * deadline.remainingSeconds(), deadline::hasPassed);
    double least = program.respond(tariff.unit, forced, response, patience);
    if (least == Double.NEGATIVE_INFINITY) {
      throw new Unpriced();
    }
    return least;
  }

  @Override
  public Plan plan() {
    Plan plan = Plan.of(response, forced.length);
    for (int n = 0; n < nodes; n++) {
      plan.detail[n] = program.configuration(n);
      if (response.on[n]) {
        plan.make(Measure.ON.channel())[n] = 1;
        if (n == 0 ? graph.initialConfiguration() == 0 : !response.on[n - 1]) {
          plan.make(Measure.START.channel())[n] = 1;
        }
      }
      for (int s = 0; s < graph.scenarios(); s++) {
        plan.capacityMw[s * nodes + n] = graph.maxMw(s, program.configuration(n), n);
      }
    }
    plan.set(Measure.FUEL.channel(), response.fuelMmbtu);
    setSwitches(program::configuration, plan.switches);
    return plan;
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    int[] chosen = IntStream.range(0, nodes).map(n -> (int) Math.rint(plan.detail[n])).toArray();
    graph.write(chosen, plan.outputMw, plan.reserveMw(), schedules);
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

  @Override
  public int[] switchColumns(Device rows) {
    return ((PlantDevice) rows).turbineColumns();
  }
}
