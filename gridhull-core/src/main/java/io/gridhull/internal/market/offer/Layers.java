package io.gridhull.internal.market.offer;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.device.thermal.ThermalKind;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.system.Measure;
import io.gridhull.model.Case;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a portfolio's net sales into amounts that each rise with them. Ordering each such layer
 * says no more of whole schedules than ordering their sum, but brings the LP far closer to them.
 */
final class Layers {
  private Layers() {}

  /**
   * Returns the layers of one schedule's devices in a step. Several devices have only their sum.
   */
  static List<Expr> of(Case portfolio, List<Device> devices, int t) {
    Expr sales = Expr.zero();
    devices.forEach(device -> sales.add(device.injection(0, t), 1));
    if (devices.size() != 1) {
      return List.of(sales);
    }
    Device device = devices.get(0);
    if (portfolio.storageUnits().stream().anyMatch(unit -> unit.simultaneous().at(t) == 0)) {
      return List.of(
          device.measure(Measure.DISCHARGE, 0, t),
          Expr.zero().add(device.measure(Measure.CHARGE, 0, t), -1));
    }
    double leastMw =
        Stream.concat(
                portfolio.thermalUnits().stream()
                    .filter(unit -> ThermalKind.offMw(unit) == 0)
                    .map(unit -> unit.minMw(t)),
                portfolio.combinedCyclePlants().stream()
                    .flatMap(plant -> plant.configurations().stream().skip(1))
                    .map(each -> each.curve(t).minMw()))
            .min(Double::compare)
            .orElse(0.0);
    if (leastMw == 0) {
      return List.of(sales);
    }
    Expr on = device.measure(Measure.ON, 0, t);
    Stream<Expr> above =
        device instanceof ThermalDevice unit
            ? IntStream.of(unit.segments(0, t)).mapToObj(Expr::of)
            : Stream.of(sales.add(on, -leastMw));
    return Stream.concat(Stream.of(on), above).toList();
  }
}
