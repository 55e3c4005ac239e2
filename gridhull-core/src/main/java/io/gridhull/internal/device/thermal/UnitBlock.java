package io.gridhull.internal.device.thermal;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A thermal unit that answers prices through a dynamic program. */
public final class UnitBlock extends Block {
  private final UnitData data;
  private final UnitProgram program;
  private final List<String> products;
  private final int nodes;
  private final FixedStatus[] forced;
  private final Response response;

  public UnitBlock(UnitData data, UnitProgram program, List<String> products, double sizeMw) {
    super(sizeMw);
    this.data = data;
    this.program = program;
    this.products = products;
    nodes = data.horizon().nodes();
    forced = data.fixedStatuses();
    response = new Response(data.scenarios(), nodes, products.size());
  }

  public UnitData data() {
    return data;
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(Tariff tariff) {
    return program.respond(tariff.unit, forced, response);
  }

  @Override
  public Plan plan() {
    Plan plan = Plan.of(response, nodes).withStatusSwitches();
    plan.set(Measure.FUEL.channel(), response.fuelMmbtu);
    for (int n = 0; n < nodes; n++) {
      if (response.on[n]) {
        int parent = data.horizon().parent(n);
        plan.switches[n] = 1;
        plan.detail[n] =
            (parent < 0 ? data.unit(0).initialStatus().isOff() : !response.on[parent]) ? 1 : 0;
        for (int s = 0; s < data.scenarios(); s++) {
          plan.capacityMw[s * nodes + n] = data.limits(s).maxMw(n);
        }
      }
    }
    return plan;
  }

  @Override
  public boolean prices(Measure measure) {
    return super.prices(measure) || measure.isByNode() || measure == Measure.FUEL;
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    String name = data.unit(0).name();
    double[] on = new double[nodes];
    Arrays.setAll(on, n -> Math.rint(plan.switches[n]));
    for (int s = 0; s < schedules.size(); s++) {
      Schedule.Builder schedule = schedules.get(s);
      schedule.set(Quantity.IS_ON, name, Series.of(on));
      double[] outputMw = new double[nodes];
      for (int n = 0; n < nodes; n++) {
        outputMw[n] =
            on[n] > 0
                ? plan.outputMw[s * nodes + n]
                : data.limits(s).outputMw(n, k -> on[k] > 0, 0);
      }
      schedule.set(Quantity.OUTPUT_MW, name, Series.of(outputMw));
      for (UnitData.Offer offer : data.offers(s)) {
        int k = offer.product();
        schedule.reserveMw(
            products.get(k),
            name,
            where(offer.type() == ReserveType.NON_SPINNING ? 0 : 1, on, plan.reserveMw()[k], s));
      }
    }
  }

  @Override
  public double[] switches(List<Schedule> schedules) {
    Series status = schedules.get(0).get(Quantity.IS_ON, data.unit(0).name());
    double[] on = new double[nodes];
    Arrays.setAll(on, n -> Math.rint(status.at(n)));
    return on;
  }

  private Series where(int status, double[] on, double[] bySlot, int scenario) {
    double[] values = new double[nodes];
    for (int n = 0; n < nodes; n++) {
      values[n] = on[n] == status ? bySlot[scenario * nodes + n] : 0;
    }
    return Series.of(values);
  }

  /** Adds the unit's rows to a program, with some statuses fixed on top of its own. */
  public Device rows(LinearProgram lp, FixedStatus[] held) {
    return new ThermalDevice(
        lp, data, n -> held[n], List.of(data.unit(0).name()), UnitFormulation.TIGHT);
  }

  @Override
  public int[] switchColumns(Device rows) {
    return IntStream.range(0, nodes).map(((ThermalDevice) rows).commitment()::on).toArray();
  }
}
