package io.gridhull.internal.market;

import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.stream.IntStream;

/** A combined-cycle plant alone, by ever wider searches of its recursion. */
final class PlantSale implements Sale {
  private static final int NARROWEST = 8;
  private static final int WIDEST = 32_768;

  private final PlantGraph graph;
  private final Incumbent best;
  private final PlantProgram program;
  private int width;

  PlantSale(PlantGraph graph, Incumbent best) {
    this.graph = graph;
    this.best = best;
    program = new PlantProgram(graph);
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    if (width == 0) {
      program.begin(Seller.prices(graph.problem()), graph.freeStatuses());
      width = NARROWEST;
    }
    for (; width <= WIDEST && !Sale.isWithin(gap, best) && !deadline.hasPassed(); width *= 4) {
      double before = program.value();
      program.lowerValue(width, deadline);
      if (program.value() < before || width == NARROWEST) {
        offer();
      }
      if (!Sale.isWithin(gap, program.bound(), program.value())) {
        program.raiseBound(width, deadline);
      }
      best.raiseBound(program.bound());
    }
  }

  private void offer() {
    if (program.value() < Double.POSITIVE_INFINITY) {
      int nodes = graph.horizon().nodes();
      var response =
          new Response(graph.scenarios(), nodes, UnitData.products(graph.problem()).size());
      program.fill(response);
      List<Schedule.Builder> schedules = Seller.blankSchedules(graph.problem());
      graph.write(
          IntStream.range(0, nodes).map(program::configuration).toArray(),
          response.outputMw,
          response.reserveMw,
          schedules);
      best.offer(schedules.stream().map(Schedule.Builder::build).toList());
    }
  }
}
