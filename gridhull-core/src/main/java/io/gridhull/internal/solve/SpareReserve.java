package io.gridhull.internal.solve;

import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Releases the reserve that a schedule holds beyond what is required. A search books all headroom
 * where that is free, and spinning reserve can keep a unit from stopping in the next window.
 */
final class SpareReserve {
  private static final double NEGLIGIBLE_MW = 1e-7;

  /**
   * What one device holds of one product, by node.
   *
   * @param harmlessMw how much of it the device can hold and still stop in the next step
   * @param countsFor the product, and then its ancestors
   */
  @SuppressWarnings("ArrayRecordComponent") // Changed in place, and never compared.
  private record Holding(
      String device,
      ReserveOffer offer,
      double[] mw,
      IntToDoubleFunction harmlessMw,
      List<String> countsFor) {}

  private final Case system;
  private final Schedule schedule;
  private final int nodes;
  private final Map<String, Reserve> products = new HashMap<>();
  private final List<Holding> holdings = new ArrayList<>();

  /** By product, then node. */
  private final Map<String, double[]> spareMw = new HashMap<>();

  private SpareReserve(Case system, Schedule schedule) {
    this.system = system;
    this.schedule = schedule;
    nodes = system.horizon().nodes();
    system.reserves().forEach(product -> products.put(product.name(), product));
  }

  /** Returns schedules that still need verifying, as a user's own rule may count reserve. */
  static List<Schedule> release(Scenarios problem, List<Schedule> schedules) {
    return IntStream.range(0, schedules.size())
        .mapToObj(s -> new SpareReserve(problem.cases().get(s), schedules.get(s)).release())
        .toList();
  }

  private Schedule release() {
    if (products.isEmpty() || system.marketPrice().isPresent()) {
      return schedule;
    }
    IntToDoubleFunction any = n -> Double.POSITIVE_INFINITY;
    system.thermalUnits().forEach(u -> add(u.name(), u.reserveOffers(), harmlessMw(u)));
    system.combinedCyclePlants().forEach(p -> add(p.name(), p.reserveOffers(), any));
    system.profiledUnits().forEach(u -> add(u.name(), u.reserveOffers(), any));
    system.storageUnits().forEach(u -> add(u.name(), u.reserveOffers(), any));
    system.reserves().forEach(this::measure);
    holdings.removeIf(holding -> holding.offer().costPerMw() < 0);
    holdings.sort(Comparator.comparingDouble(holding -> -holding.offer().costPerMw()));
    holdings.forEach(holding -> lower(holding, holding.harmlessMw()));
    Schedule.Builder released = schedule.toBuilder();
    for (Holding holding : holdings) {
      lower(holding, n -> 0);
      released.reserveMw(holding.offer().product(), holding.device(), Series.of(holding.mw()));
    }
    return released.build();
  }

  /** The next window's cap is not known here, so the last step's stands for it. */
  private IntToDoubleFunction harmlessMw(ThermalUnit unit) {
    Series outputMw = schedule.get(Quantity.OUTPUT_MW, unit.name());
    return n -> {
      double roomMw = unit.stopCapWithSpinningMw().at(Math.min(n + 1, nodes - 1)) - outputMw.at(n);
      return roomMw < -NEGLIGIBLE_MW ? Double.POSITIVE_INFINITY : Math.max(0, roomMw);
    };
  }

  private void add(String device, List<ReserveOffer> offers, IntToDoubleFunction harmlessMw) {
    for (ReserveOffer offer : offers) {
      Series held = schedule.reserveMw(offer.product(), device);
      if (held.size() > 1 || held.at(0) != 0) {
        double[] mw = new double[nodes];
        Arrays.setAll(mw, held::at);
        List<String> countsFor = new ArrayList<>();
        for (Reserve product = products.get(offer.product());
            product != null;
            product = product.parent().map(products::get).orElse(null)) {
          countsFor.add(product.name());
        }
        holdings.add(new Holding(device, offer, mw, harmlessMw, countsFor));
      }
    }
  }

  private void measure(Reserve product) {
    double[] spare = new double[nodes];
    // What the largest loss asks for depends on the holdings, so none of it is released.
    Arrays.setAll(
        spare,
        n -> product.coversLargestLoss() ? Double.NEGATIVE_INFINITY : -product.amountMw().at(n));
    for (Holding holding : holdings) {
      if (holding.countsFor().contains(product.name())) {
        Arrays.setAll(spare, n -> spare[n] + holding.mw()[n]);
      }
    }
    spareMw.put(product.name(), spare);
  }

  private void lower(Holding holding, IntToDoubleFunction floorMw) {
    List<double[]> spares = holding.countsFor().stream().map(spareMw::get).toList();
    for (int n = 0; n < nodes; n++) {
      double mw = holding.mw()[n] > 0 ? holding.mw()[n] - floorMw.applyAsDouble(n) : 0;
      for (int i = 0; i < spares.size() && mw > 0; i++) {
        mw = Math.min(mw, spares.get(i)[n]);
      }
      if (mw > NEGLIGIBLE_MW) {
        holding.mw()[n] -= mw;
        for (double[] spare : spares) {
          spare[n] -= mw;
        }
      }
    }
  }
}
