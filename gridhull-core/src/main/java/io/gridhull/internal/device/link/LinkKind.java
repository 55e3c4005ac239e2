package io.gridhull.internal.device.link;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.Lever;
import io.gridhull.internal.device.LeverDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.model.Case;
import io.gridhull.model.Link;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** A link: an amount sent each way, of which a share arrives. */
public final class LinkKind implements DeviceKind {
  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    return new LeverDevice(
        lp, problem, member, levers(problem.cases().get(member.scenario()), member));
  }

  @Override
  public List<Lever> levers(Case system, Member member) {
    Link link = system.links().get(member.position());
    IntToDoubleFunction arrives = link.efficiency()::at;
    IntToDoubleFunction cost = link.costPerMw()::at;
    return List.of(
        new Lever(
            Quantity.LINK_FLOW_MW,
            "flow",
            link.minFlowMw(),
            link.maxFlowMw(),
            cost,
            Map.of(Measure.OUTPUT, n -> -1, Measure.ARRIVAL, arrives, Measure.FLOW, n -> 1)),
        new Lever(
            Quantity.LINK_REVERSE_FLOW_MW,
            "reverse_flow",
            Series.of(0),
            link.maxReverseFlowMw(),
            cost,
            Map.of(Measure.OUTPUT, arrives, Measure.ARRIVAL, n -> -1, Measure.FLOW, n -> -1)));
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    Link link = system.links().get(member.position());
    double returnedMw = link.efficiency().at(node) * link.maxReverseFlowMw().at(node);
    return new Extent(-link.maxFlowMw().at(node), returnedMw - link.minFlowMw().at(node), 0);
  }
}
