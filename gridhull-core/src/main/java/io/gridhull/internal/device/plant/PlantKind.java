package io.gridhull.internal.device.plant;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Case;
import io.gridhull.model.Configuration;
import io.gridhull.model.Scenarios;
import java.util.Optional;

/** A combined-cycle plant, whose rows are written in a chosen formulation. */
public final class PlantKind implements DeviceKind {
  private final PlantFormulation formulation;

  public PlantKind(PlantFormulation formulation) {
    this.formulation = formulation;
  }

  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    return new PlantDevice(lp, new PlantGraph(problem, member.position()), formulation);
  }

  @Override
  public Optional<Block> recursion(Roster roster, Member member, Deadline deadline) {
    var graph = new PlantGraph(roster.problem, member.position());
    return PlantProgram.covers(graph)
        ? Optional.of(new PlantBlock(graph, roster.products.size(), turbineMw(graph), deadline))
        : Optional.empty();
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    double mostMw = 0;
    for (Configuration each :
        system.combinedCyclePlants().get(member.position()).configurations()) {
      mostMw = Math.max(mostMw, each.curve(node).maxMw());
    }
    return new Extent(0, mostMw, mostMw);
  }

  @Override
  public double sizeMw(Scenarios problem, Member member) {
    return turbineMw(new PlantGraph(problem, member.position()));
  }

  private static double turbineMw(PlantGraph graph) {
    return graph.highestMw(0) / Math.max(1, graph.turbines().size());
  }
}
