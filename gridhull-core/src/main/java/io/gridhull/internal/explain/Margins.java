package io.gridhull.internal.explain;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sets each unit's offer beside its price, and finds the limit that keeps the two apart. */
public final class Margins {
  static final double NEAR_MW = 1e-3;

  private record Limit(Hold hold, double mw, int other) {}

  private final SolvedCase solved;
  final Levies levies;
  private final Map<String, double[]> covers = new HashMap<>();

  public Margins(SolvedCase solved) {
    this.solved = solved;
    levies = new Levies(solved);
  }

  /** Returns whether two prices are one, but for the solvers' tolerances. */
  static boolean same(double a, double b) {
    return Math.abs(a - b) <= 0.005 + 1e-4 * Math.abs(a);
  }

  /** Returns a unit's stance by node. */
  public IntFunction<Stance> of(Unit unit) {
    IntToDoubleFunction price = solved.prices.energy(unit.bus);
    if (unit.kind == Unit.Kind.STORAGE) {
      return n -> storage(unit, n, price.applyAsDouble(n));
    }
    IntFunction<CostCurve> curves = curves(unit);
    IntToDoubleFunction up =
        heldMw(unit, type -> type == ReserveType.SPINNING || type == ReserveType.REGULATION_UP);
    IntToDoubleFunction down = heldMw(unit, type -> type == ReserveType.REGULATION_DOWN);
    IntToDoubleFunction spinning = heldMw(unit, type -> type == ReserveType.SPINNING);
    IntPredicate isLargestLoss = isLargestLoss(unit);
    return n -> {
      CostCurve curve = curves.apply(n);
      if (unit.isCommitted() && unit.on.applyAsDouble(n) == 0) {
        boolean out = unit.kind == Unit.Kind.THERMAL && thermal(unit).isOut(n);
        double average = curve.costAt(curve.maxMw()) / curve.maxMw() / solved.stepHours;
        return new Stance(unit, out ? Hold.OUT : Hold.OFF, average, price.applyAsDouble(n), 0, -1);
      }
      double mw = unit.outputMw.applyAsDouble(n);
      double maxMw = Math.min(curve.maxMw(), unit.capacityMw.applyAsDouble(n));
      List<Limit> limits = new ArrayList<>(2);
      addIf(mw >= maxMw - NEAR_MW, Hold.MAXIMUM, maxMw, -1, limits);
      addIf(mw <= curve.minMw() + NEAR_MW, Hold.MINIMUM, curve.minMw(), -1, limits);
      double upMw = up.applyAsDouble(n);
      double downMw = down.applyAsDouble(n);
      addIf(upMw > NEAR_MW && mw + upMw >= maxMw - NEAR_MW, Hold.UP_RESERVE, upMw, -1, limits);
      addIf(
          downMw > NEAR_MW && mw - downMw <= curve.minMw() + NEAR_MW,
          Hold.DOWN_RESERVE,
          downMw,
          -1,
          limits);
      addIf(isLargestLoss.test(n), Hold.LARGEST_LOSS, mw, -1, limits);
      if (unit.isCommitted()) {
        addRamps(unit, n, up, down, limits);
      }
      if (unit.kind == Unit.Kind.THERMAL) {
        addSwitches(unit, n, mw + upMw, mw + spinning.applyAsDouble(n), limits);
      }
      return stance(
          unit,
          slope(curve, mw - NEAR_MW),
          slope(curve, mw + NEAR_MW),
          price.applyAsDouble(n),
          limits);
    };
  }

  /** Returns where the reserve of the others, with its shortfall, only just covers a unit. */
  private IntPredicate isLargestLoss(Unit unit) {
    IntPredicate any = n -> false;
    for (Reserve product : solved.system.reserves()) {
      if (product.coversLargestLoss()) {
        double[] coverMw =
            covers.computeIfAbsent(
                product.name(),
                unused -> {
                  IntToDoubleFunction held = solved.heldMw(product);
                  Series shortMw = solved.ledger.get(Derived.SHORTFALL_MW, product.name());
                  return solved
                      .nodes()
                      .mapToDouble(n -> held.applyAsDouble(n) + shortMw.at(n))
                      .toArray();
                });
        IntToDoubleFunction own = solved.heldMw(product, List.of(unit));
        any =
            any.or(
                n -> unit.outputMw.applyAsDouble(n) + own.applyAsDouble(n) >= coverMw[n] - NEAR_MW);
      }
    }
    return any;
  }

  private static void addIf(boolean binds, Hold hold, double mw, int other, List<Limit> limits) {
    if (binds) {
      limits.add(new Limit(hold, mw, other));
    }
  }

  private static Stance stance(
      Unit unit, double below, double above, double price, List<Limit> limits) {
    boolean rises = limits.stream().noneMatch(limit -> limit.hold.side > 0);
    boolean falls = limits.stream().noneMatch(limit -> limit.hold.side < 0);
    if ((rises && same(price, above)) || (falls && same(price, below))) {
      return new Stance(unit, Hold.MARGINAL, price, price, 0, -1);
    }
    int push = price > above ? 1 : price < below ? -1 : 0;
    for (Limit limit : limits) {
      if (push == 0 || limit.hold.side == push) {
        return new Stance(unit, limit.hold, push < 0 ? below : above, price, limit.mw, limit.other);
      }
    }
    boolean atStep = push == 0 && !same(below, above);
    return new Stance(unit, atStep ? Hold.BREAKPOINT : Hold.FREE, above, price, 0, -1);
  }

  /** Returns the cost per MWh near an output, which is moved into the curve's range. */
  double slope(CostCurve curve, double mw) {
    double width = Math.min(NEAR_MW, curve.maxMw() - curve.minMw());
    double from = Math.max(curve.minMw(), Math.min(mw - width / 2, curve.maxMw() - width));
    double perMw =
        width > 1e-9
            ? (curve.costAt(from + width) - curve.costAt(from)) / width
            : curve.costAt(from) / from;
    return perMw / solved.stepHours;
  }

  /**
   * Returns a generator's running costs by node, with fuel, emissions and constraints priced in.
   */
  IntFunction<CostCurve> curves(Unit unit) {
    if (unit.kind == Unit.Kind.PROFILED) {
      ProfiledUnit profiled = solved.system.profiledUnits().get(unit.index);
      return n -> {
        double perMw =
            profiled.costPerMw().at(n)
                + levies.on(unit, n).stream().mapToDouble(Levies.Levy::perMw).sum();
        double minMw = profiled.minMw().at(n);
        // A curve cannot lie below 0, and needs some width to have a slope.
        return CostCurve.quadratic(
            Math.max(0, minMw),
            Math.max(Math.max(0, minMw) + 1e-4, profiled.maxMw().at(n)),
            0,
            perMw,
            0);
      };
    }
    Fuelling fuel;
    IntFunction<CostCurve> bare;
    if (unit.kind == Unit.Kind.THERMAL) {
      fuel = Fuelling.of(solved.system, thermal(unit));
      bare = thermal(unit)::curve;
    } else {
      CombinedCyclePlant plant = solved.system.combinedCyclePlants().get(unit.index);
      IntFunction<Configuration> chosen = solved.configuration(plant);
      fuel = Fuelling.of(solved.system, plant);
      bare =
          n ->
              unit.on.applyAsDouble(n) > 0
                  ? chosen.apply(n).curve(n)
                  : plant.configurations().stream()
                      .map(c -> c.curve(n))
                      .max(Comparator.comparingDouble(CostCurve::maxMw))
                      .orElseThrow();
    }
    return n -> {
      double perMmbtu = fuel.pricePerMmbtu().at(n);
      double perMw = fuel.variableCostPerMw().at(n);
      for (Levies.Levy levy : levies.on(unit, n)) {
        perMmbtu += levy.perMmbtu();
        perMw += levy.perMw();
      }
      return bare.apply(n).priced(perMmbtu, perMw);
    };
  }

  /** Returns every curve that a generator offers, by node, without the prices of constraints. */
  List<IntFunction<CostCurve>> bareOffers(Unit unit) {
    return switch (unit.kind) {
      case THERMAL -> {
        Fuelling fuel = Fuelling.of(solved.system, thermal(unit));
        yield List.of(n -> fuel.fullCurve(thermal(unit).curve(n), n));
      }
      case PLANT -> {
        CombinedCyclePlant plant = solved.system.combinedCyclePlants().get(unit.index);
        Fuelling fuel = Fuelling.of(solved.system, plant);
        yield plant.configurations().stream()
            .<IntFunction<CostCurve>>map(c -> n -> fuel.fullCurve(c.curve(n), n))
            .toList();
      }
      case PROFILED -> List.of(curves(unit));
      case STORAGE -> List.of();
    };
  }

  private ThermalUnit thermal(Unit unit) {
    return solved.system.thermalUnits().get(unit.index);
  }

  private IntToDoubleFunction heldMw(Unit unit, Predicate<ReserveType> counts) {
    return SolvedCase.total(
        solved.system.reserves().stream()
            .filter(product -> counts.test(product.type()) && !unit.reserveOffers.isEmpty())
            .map(product -> solved.schedule.reserveMw(product.name(), unit.name)));
  }

  private void addRamps(
      Unit unit, int node, IntToDoubleFunction up, IntToDoubleFunction down, List<Limit> limits) {
    for (int i = -1; i < solved.horizon.childCount(node); i++) {
      int later = i < 0 ? node : solved.horizon.child(node, i);
      int earlier = solved.horizon.parent(later);
      double beforeMw =
          earlier < 0
              ? initialMw(unit)
              : unit.on.applyAsDouble(earlier) > 0
                  ? unit.outputMw.applyAsDouble(earlier)
                  : Double.NaN;
      if (unit.on.applyAsDouble(later) > 0 && !Double.isNaN(beforeMw)) {
        double riseMw = unit.outputMw.applyAsDouble(later) - beforeMw;
        double[] ramps = rampsMw(unit, later);
        int other = i < 0 ? earlier : later;
        addIf(
            riseMw + up.applyAsDouble(later) >= ramps[0] - NEAR_MW,
            i < 0 ? Hold.RAMP_UP : Hold.NEXT_RAMP_UP,
            ramps[0],
            other,
            limits);
        addIf(
            down.applyAsDouble(later) - riseMw >= ramps[1] - NEAR_MW,
            i < 0 ? Hold.RAMP_DOWN : Hold.NEXT_RAMP_DOWN,
            ramps[1],
            other,
            limits);
      }
    }
  }

  /** Returns the output before the horizon, or NaN if no ramp starts from it. */
  private double initialMw(Unit unit) {
    if (unit.kind == Unit.Kind.PLANT) {
      return solved.system.combinedCyclePlants().get(unit.index).initialMw();
    }
    return thermal(unit).initialStatus().isOn() && !thermal(unit).initialPowerFree()
        ? thermal(unit).initialMw()
        : Double.NaN;
  }

  /** Returns the upward and the downward limit into a node. */
  private double[] rampsMw(Unit unit, int node) {
    if (unit.kind == Unit.Kind.THERMAL) {
      return new double[] {
        thermal(unit).rampUpMw(), thermal(unit).rampDownMw(solved.horizon, node)
      };
    }
    CombinedCyclePlant plant = solved.system.combinedCyclePlants().get(unit.index);
    Configuration to = solved.configuration(plant).apply(node);
    Configuration from =
        node == 0
            ? plant.configurations().get(plant.initialConfiguration())
            : solved.configuration(plant).apply(solved.horizon.parent(node));
    return plant.transitions().stream()
        .filter(move -> move.from().equals(from.name()) && move.to().equals(to.name()))
        .map(move -> new double[] {move.rampUpMw(), move.rampDownMw()})
        .findAny()
        .orElseGet(() -> new double[] {to.rampUpMw(), to.rampDownMw()});
  }

  private void addSwitches(
      Unit unit, int node, double withUpMw, double withSpinningMw, List<Limit> limits) {
    ThermalUnit thermal = thermal(unit);
    double startMw = thermal.startCapMw().at(node);
    addIf(
        unit.starts.applyAsDouble(node) > 0 && withUpMw >= startMw - NEAR_MW,
        Hold.START,
        startMw,
        -1,
        limits);
    for (int i = 0; i < solved.horizon.childCount(node); i++) {
      int next = solved.horizon.child(node, i);
      if (unit.on.applyAsDouble(next) == 0 && !thermal.isOut(next)) {
        double stopMw = thermal.stopCapMw().at(next);
        addIf(unit.outputMw.applyAsDouble(node) >= stopMw - NEAR_MW, Hold.STOP, stopMw, -1, limits);
        stopMw = thermal.stopCapWithSpinningMw().at(next);
        addIf(withSpinningMw >= stopMw - NEAR_MW, Hold.STOP, stopMw, -1, limits);
      }
    }
  }

  /**
   * A store bids the value of its energy, with losses and costs: less to charge than to discharge.
   */
  private Stance storage(Unit unit, int n, double price) {
    StorageUnit store = solved.system.storageUnits().get(unit.index);
    double value = solved.prices.storedEnergy(unit.name).applyAsDouble(n);
    double bid =
        value * store.chargeEfficiency().at(n) - store.chargeCostPerMw().at(n) / solved.stepHours;
    double ask =
        value / store.dischargeEfficiency().at(n)
            + store.dischargeCostPerMw().at(n) / solved.stepHours;
    ask -= releaseValue(store, n) / store.dischargeEfficiency().at(n);
    for (Levies.Levy levy : levies.on(unit, n)) {
      ask += levy.perMw() / solved.stepHours;
      bid -= levy.perMwCharged() / solved.stepHours;
    }
    double mw = unit.outputMw.applyAsDouble(n);
    if (Math.abs(mw) <= NEAR_MW) {
      return new Stance(unit, Hold.OFF, ask, price, 0, -1);
    }
    double upMw = heldMw(unit, ReserveType::isUpward).applyAsDouble(n);
    double downMw = heldMw(unit, type -> type == ReserveType.REGULATION_DOWN).applyAsDouble(n);
    double mostMw = store.maxDischargeMw().at(n);
    double leastMw = -store.maxChargeMw().at(n);
    List<Limit> limits = new ArrayList<>(1);
    addIf(
        mw + upMw >= mostMw - NEAR_MW,
        upMw > NEAR_MW ? Hold.UP_RESERVE : Hold.MAXIMUM,
        upMw > NEAR_MW ? upMw : mostMw,
        -1,
        limits);
    addIf(
        mw - downMw <= leastMw + NEAR_MW,
        downMw > NEAR_MW ? Hold.DOWN_RESERVE : Hold.MINIMUM,
        downMw > NEAR_MW ? downMw : leastMw,
        -1,
        limits);
    addIf(
        mw > 0 && mw <= store.minDischargeMw().at(n) + NEAR_MW,
        Hold.LEAST_DISCHARGE,
        mw,
        -1,
        limits);
    addIf(mw < 0 && -mw <= store.minChargeMw().at(n) + NEAR_MW, Hold.LEAST_CHARGE, -mw, -1, limits);
    double offer = mw > 0 ? ask : bid;
    return stance(unit, offer, offer, price, limits);
  }

  /** Returns what a MWh that is released is expected to be worth where it arrives. */
  private double releaseValue(StorageUnit store, int node) {
    return store
        .downstream()
        .map(
            below ->
                below.energyRatio()
                    * expected(
                        solved.prices.storedEnergy(below.storageUnit()), node, below.delaySteps()))
        .orElse(0.0);
  }

  private double expected(IntToDoubleFunction value, int node, int stepsLater) {
    Horizon horizon = solved.horizon;
    if (stepsLater == 0 || horizon.isChain()) {
      return horizon.step(node) + stepsLater < horizon.steps()
          ? value.applyAsDouble(node + stepsLater)
          : 0;
    }
    return IntStream.range(0, horizon.childCount(node))
        .map(i -> horizon.child(node, i))
        .mapToDouble(
            child -> horizon.conditionalProbability(child) * expected(value, child, stepsLater - 1))
        .sum();
  }
}
