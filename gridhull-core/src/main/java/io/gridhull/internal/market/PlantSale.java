package io.gridhull.internal.market;

import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A combined-cycle plant alone, by ever wider searches of its recursion: one for a schedule and,
 * beside it, one for a bound.
 */
final class PlantSale implements Sale {
  private static final int NARROWEST = 8;
  private static final int WIDEST = 32_768;

  private final PlantGraph graph;
  private final Incumbent best;
  private final PlantProgram program;
  private final PlantProgram relaxed;
  private final int threads;
  private int width = NARROWEST;

  PlantSale(PlantGraph graph, Incumbent best, int threads) {
    this.graph = graph;
    this.best = best;
    this.threads = threads;
    program = new PlantProgram(graph);
    relaxed = new PlantProgram(graph);
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    try (var workers = new Workers(threads)) {
      for (; width <= WIDEST && !Sale.isWithin(gap, best) && !deadline.hasPassed(); width *= 4) {
        workers.forEach(2, (worker, side) -> search(side == 0 ? program : relaxed, deadline));
        offer();
        best.raiseBound(Math.max(program.bound(), relaxed.bound()));
      }
    }
  }

  private void search(PlantProgram side, Deadline deadline) {
    if (width == NARROWEST) {
      side.begin(Seller.prices(graph.problem()), graph.freeStatuses());
    }
    if (side.equals(program)) {
      side.lowerValue(width, deadline);
    } else {
      side.raiseBound(width, deadline);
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
