package io.gridhull.internal.mip;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Replaces quadratic costs by fine chords, for a program to which no tangent can be added later.
 */
final class Linearisation {
  /** A chord overstates the cost by at most this share of the cost at full output. */
  private static final double ERROR = 1e-6;

  private Linearisation() {}

  static Scenarios of(Scenarios scenarios) {
    return Scenarios.of(scenarios.cases().stream().map(Linearisation::of).toList());
  }

  private static Case of(Case system) {
    return system.toBuilder()
        .thermalUnits(
            system.thermalUnits().stream()
                .map(unit -> unit.toBuilder().curves(of(unit.curves())).build())
                .toList())
        .combinedCyclePlants(system.combinedCyclePlants().stream().map(Linearisation::of).toList())
        .build();
  }

  private static CombinedCyclePlant of(CombinedCyclePlant plant) {
    return plant.toBuilder()
        .configurations(
            plant.configurations().stream()
                .filter(c -> !c.turbines().isEmpty())
                .map(c -> c.toBuilder().curves(of(c.curves())).build())
                .toList())
        .build();
  }

  private static List<CostCurve> of(List<CostCurve> curves) {
    return curves.stream()
        .map(curve -> curve.quadraticCoefficient() == 0 ? curve : chords(curve))
        .toList();
  }

  /** A chord of width h lies at most q h² / 4 above the curve. */
  private static CostCurve chords(CostCurve curve) {
    double q = curve.quadraticCoefficient();
    double scale =
        Math.max(Math.abs(curve.costAt(curve.maxMw())), q * curve.maxMw() * curve.maxMw());
    double widestMw = Math.sqrt(4 * ERROR * scale / q);
    var points = DoubleStream.builder().add(curve.minMw());
    for (int i = 1; i < curve.points(); i++) {
      double toMw = curve.pointMw(i);
      double widthMw = toMw - curve.pointMw(i - 1);
      int pieces = (int) Math.ceil(widthMw / widestMw);
      IntStream.rangeClosed(1, pieces)
          .forEach(k -> points.add(toMw - widthMw * (pieces - k) / pieces));
    }
    double[] mw = points.build().toArray();
    return CostCurve.piecewise(mw, DoubleStream.of(mw).map(curve::costAt).toArray())
        .withFuelMmbtu(DoubleStream.of(mw).map(p -> Math.max(0, curve.fuelMmbtuAt(p))).toArray());
  }
}
