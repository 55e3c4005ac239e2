package io.gridhull.internal.device.flexible;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Member;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;

/** A profiled unit that holds reserve in the room above and below its output. */
final class ProfiledDevice implements Device {
  private final Member member;
  private final Device output;
  private final ReserveColumns reserves;

  ProfiledDevice(LinearProgram lp, Scenarios problem, Member member, Device output) {
    this.member = member;
    this.output = output;
    int s = member.scenario();
    ProfiledUnit unit = ProfiledKind.unit(problem.cases().get(s), member);
    reserves = new ReserveColumns(problem.cases().get(s), unit.reserveOffers());
    for (int n = 0; n < problem.horizon().nodes(); n++) {
      double minMw = unit.minMw().at(n);
      double maxMw = unit.maxMw().at(n);
      reserves.add(
          lp,
          n,
          Expr.ONE,
          maxMw - minMw,
          problem.probability(s) * problem.horizon().probability(n));
      lp.requireAtMost("headroom", n, reserves.upward(n).add(injection(s, n), 1), maxMw);
      lp.requireAtMost(
          "footroom",
          n,
          reserves.total(ReserveType.REGULATION_DOWN, n).add(injection(s, n), -1),
          -minMw);
    }
  }

  @Override
  public Expr injection(int scenario, int node) {
    return output.injection(scenario, node);
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return output.capacity(scenario, node);
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    return Expr.of(reserves.column(product, node));
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    output.write(values, schedules);
    reserves.write(member.name(), n -> true, values, schedules.get(member.scenario()));
  }
}
