package io.gridhull.bench;

import static java.util.Objects.requireNonNull;

import io.gridhull.Gridhull;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Fuel;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gives a PGLib-UC case what a real system has: fuels with hourly prices, a CO2 cap that binds,
 * daily gas limits, outages and deratings, and reservoirs and batteries that hold reserve.
 */
final class RealFleet {
  private static final double COAL_PRICE = 2;
  private static final double GAS_PRICE = 3.5;
  private static final double COAL_TONNES = 0.095;
  private static final double GAS_TONNES = 0.053;

  /** The share of a unit's running cost that becomes fuel. */
  private static final double FUEL_SHARE = 0.8;

  private static final double OUTAGE_SHARE = 0.05;
  private static final int STORES = 20;

  /** The limits, as shares of what the case emits and burns without them. */
  private static final double CAP_SHARE = 0.97;

  private static final double GAS_SHARE = 1.03;

  private RealFleet() {}

  static Path write(Path plain, Path folder) {
    Path file = folder.resolve("real-" + plain.getFileName());
    if (!Files.exists(file)) {
      Gridhull.write(limited(fuelled(Gridhull.read(plain))), file);
    }
    return file;
  }

  private static Case fuelled(Case plain) {
    var random = new Random(1);
    int steps = plain.horizon().steps();
    Function<IntToDoubleFunction, Series> series =
        value -> Series.of(IntStream.range(0, steps).mapToDouble(value).toArray());
    List<ThermalUnit> units = new ArrayList<>();
    for (ThermalUnit unit : plain.thermalUnits()) {
      boolean isCoal = unit.minUpSteps() >= 8 && random.nextBoolean();
      ThermalUnit.Builder real =
          unit.toBuilder()
              .fuel(isCoal ? "coal" : "gas")
              .curve(burning(unit.curve(0), isCoal ? COAL_PRICE : GAS_PRICE));
      if (random.nextDouble() < OUTAGE_SHARE) {
        int from = random.nextInt(steps);
        double leftMw = random.nextBoolean() ? 0 : (unit.minMw(0) + unit.maxMw(0)) / 2;
        real.availableCapacityMw(
            series.apply(t -> t >= from && t < from + steps / 2 ? leftMw : unit.maxMw(0)));
      }
      units.add(real.build());
    }
    Bus bus = plain.buses().get(0);
    double sizeMw = bus.loadMw().at(0) / 500;
    List<ReserveOffer> offers =
        plain.reserves().stream().map(product -> ReserveOffer.of(product.name())).toList();
    List<StorageUnit> stores = new ArrayList<>();
    for (int k = 0; k < STORES; k++) {
      double mw = sizeMw * (0.5 + random.nextDouble());
      stores.add(
          StorageUnit.builder("lake" + k, bus.name())
              .maxDischargeMw(Series.of(mw))
              .maxLevelMwh(Series.of(100 * mw))
              .initialLevelMwh(50 * mw)
              .finalMinLevelMwh(50 * mw)
              .inflowMw(series.apply(t -> mw * (0.3 + 0.2 * random.nextDouble())))
              .reserveOffers(offers)
              .build());
      stores.add(
          StorageUnit.builder("battery" + k, bus.name())
              .maxDischargeMw(Series.of(mw / 2))
              .maxChargeMw(Series.of(mw / 2))
              .chargeEfficiency(Series.of(0.85 + 0.05 * random.nextDouble()))
              .maxLevelMwh(Series.of(2 * mw))
              .initialLevelMwh(mw)
              .finalMinLevelMwh(mw)
              .reserveOffers(offers)
              .build());
    }
    return plain.toBuilder()
        .thermalUnits(units)
        .storageUnits(stores)
        .fuels(
            List.of(
                Fuel.builder("coal")
                    .pricePerMmbtu(Series.of(COAL_PRICE))
                    .emissionsPerMmbtu(Map.of("CO2", COAL_TONNES))
                    .build(),
                Fuel.builder("gas")
                    .pricePerMmbtu(
                        series.apply(
                            t ->
                                GAS_PRICE
                                    * (1
                                        + 0.1 * Math.sin(t * Math.PI / 12)
                                        + 0.02 * random.nextGaussian())))
                    .emissionsPerMmbtu(Map.of("CO2", GAS_TONNES))
                    .build()))
        .build();
  }

  private static CostCurve burning(CostCurve curve, double price) {
    double[] mw = IntStream.range(0, curve.points()).mapToDouble(curve::pointMw).toArray();
    double[] cost = IntStream.range(0, curve.points()).mapToDouble(curve::pointCost).toArray();
    return Arrays.stream(cost).anyMatch(value -> value < 0)
        ? curve
        : CostCurve.piecewise(
                mw, Arrays.stream(cost).map(value -> (1 - FUEL_SHARE) * value).toArray())
            .withFuelMmbtu(Arrays.stream(cost).map(value -> FUEL_SHARE * value / price).toArray());
  }

  /**
   * Sets the limits from a schedule without them, to three digits so that any such schedule will
   * do.
   */
  private static Case limited(Case system) {
    Constraint.Builder cap =
        Constraint.builder("CO2 cap")
            .period(ConstraintPeriod.HORIZON)
            .terms(
                List.of(ConstraintTerm.builder(TermQuantity.EMISSIONS).pollutant("CO2").build()));
    Constraint.Builder gas =
        Constraint.builder("daily gas")
            .period(ConstraintPeriod.DAY)
            .terms(List.of(ConstraintTerm.builder(TermQuantity.FUEL).fuel("gas").build()));
    Map<String, Series> free =
        Gridhull.solve(system.toBuilder().constraints(List.of(cap.build(), gas.build())).build())
            .verification()
            .orElseThrow()
            .constraintValue(0);
    BiFunction<String, Double, Series> share =
        (name, factor) -> {
          Series value = requireNonNull(free.get(name));
          return Series.of(
              IntStream.range(0, value.size())
                  .mapToDouble(
                      k ->
                          new BigDecimal(factor * value.at(k))
                              .round(new MathContext(3))
                              .doubleValue())
                  .toArray());
        };
    return system.toBuilder()
        .constraints(
            List.of(
                cap.maximum(share.apply("CO2 cap", CAP_SHARE)).build(),
                gas.maximum(share.apply("daily gas", GAS_SHARE)).build()))
        .build();
  }
}
