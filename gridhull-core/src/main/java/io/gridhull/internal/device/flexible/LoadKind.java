package io.gridhull.internal.device.flexible;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.Lever;
import io.gridhull.internal.device.LeverDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.model.Case;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import java.util.List;
import java.util.Map;

/** A price-sensitive load: an amount served, which earns its revenue. */
public final class LoadKind implements DeviceKind {
  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    return new LeverDevice(
        lp, problem, member, levers(problem.cases().get(member.scenario()), member));
  }

  @Override
  public List<Lever> levers(Case system, Member member) {
    PriceSensitiveLoad load = system.priceSensitiveLoads().get(member.position());
    return List.of(
        new Lever(
            Quantity.LOAD_SERVED_MW,
            "served",
            Series.of(0),
            load.demandMw(),
            n -> -load.revenuePerMw().at(n),
            Map.of(Measure.OUTPUT, n -> -1)));
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    return new Extent(
        -system.priceSensitiveLoads().get(member.position()).demandMw().at(node), 0, 0);
  }
}
