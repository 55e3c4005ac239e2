package io.gridhull.testing;

import static io.gridhull.testing.PlainModel.INFINITY;
import static io.gridhull.testing.PlainModel.not;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A thermal unit or a combined-cycle plant of the {@link PlainModel}. */
final class PlainGenerator {
  private final PlainScenario at;
  private final PlainModel model;
  private final Horizon horizon;
  private final String name;
  private final List<ReserveOffer> offers;
  private final double initialMw;
  private final Expr[] running;
  private final Expr[] burnt;
  private final double[] fuelPrice;
  private Series variableCost = Series.of(0);

  /** Above any output plus reserve. */
  private final double bigM;

  private PlainGenerator(
      PlainScenario at,
      String name,
      List<ReserveOffer> offers,
      double initialMw,
      List<CostCurve> curves) {
    this.at = at;
    this.name = name;
    this.offers = offers;
    this.initialMw = initialMw;
    model = at.model;
    horizon = at.horizon;
    running = new Expr[horizon.nodes()];
    Arrays.setAll(running, n -> Expr.zero());
    burnt = new Expr[horizon.nodes()];
    Arrays.setAll(burnt, n -> at.sum(TermQuantity.FUEL, name, n));
    fuelPrice = new double[horizon.nodes()];
    bigM = curves.stream().mapToDouble(CostCurve::maxMw).reduce(initialMw, Math::max);
  }

  static void add(PlainScenario at, ThermalUnit unit) {
    new PlainGenerator(at, unit.name(), unit.reserveOffers(), unit.initialMw(), unit.curves())
        .addThermal(unit);
  }

  static void add(PlainScenario at, CombinedCyclePlant plant) {
    List<CostCurve> curves =
        plant.configurations().stream().flatMap(c -> c.curves().stream()).toList();
    new PlainGenerator(at, plant.name(), plant.reserveOffers(), plant.initialMw(), curves)
        .addPlant(plant);
  }

  private void setPrices(Optional<String> fuelName, Map<String, Double> own, Series variable) {
    variableCost = variable;
    for (Fuel fuel : at.system.fuels()) {
      if (fuelName.equals(Optional.of(fuel.name()))) {
        Map<String, Double> rates = new HashMap<>(fuel.emissionsPerMmbtu());
        rates.putAll(own);
        at.emissionRates.put(name, rates);
        Arrays.setAll(
            fuelPrice,
            n ->
                fuel.pricePerMmbtu().at(n)
                    + at.system.pollutants().stream()
                        .mapToDouble(
                            p -> rates.getOrDefault(p.name(), 0.0) * p.pricePerTonne().at(n))
                        .sum());
      }
    }
  }

  private void addThermal(ThermalUnit unit) {
    setPrices(unit.fuel(), unit.emissionsPerMmbtu(), unit.variableCostPerMw());
    int[] on = at.sharedBinaries(name);
    InitialStatus initial = unit.initialStatus();
    Series given = unit.availableCapacityMw().orElse(Series.of(INFINITY));
    IntPredicate out = n -> given.at(n) == 0 || given.at(n) < unit.minMw(n);
    IntToDoubleFunction top = n -> out.test(n) ? 0 : Math.min(given.at(n), unit.maxMw(n));
    Expr[] stop = new Expr[on.length];
    for (int n = 0; n < on.length; n++) {
      Expr isOn = at.decision(Quantity.IS_ON, name, n).add(on[n], 1);
      at.sum(TermQuantity.ON, name, n).add(on[n], 1);
      FixedStatus fixed = out.test(n) ? FixedStatus.OFF : unit.fixedStatus(n);
      model.between(fixed == FixedStatus.ON ? 1 : 0, isOn, fixed == FixedStatus.OFF ? 0 : 1);
      addDispatch(n, unit.bus(), List.of(on[n]), List.of(unit.curve(n)), top.applyAsDouble(n));
      addResponse(n, unit.rampUpMw(), unit.rampDownMw(), isOn);
      stop[n] = Expr.zero();
      if (n == 0 && initial.isFree()) {
        continue;
      }
      Expr wasOn = n == 0 ? constant(initial.isOn()) : Expr.of(on[horizon.parent(n)]);
      at.sum(TermQuantity.STARTS, name, n).add(model.all(List.of(not(wasOn), isOn)), 1);
      List<Expr> stops = List.of(wasOn, not(isOn));
      stop[n] = model.all(stops);
      if (n == 0 && unit.initialPowerFree()) {
        continue;
      }
      double fall =
          (n == 0 ? initialMw : top.applyAsDouble(horizon.parent(n))) - top.applyAsDouble(n);
      addRamps(
          n,
          unit.rampUpMw(),
          unit.rampDownMw() + (unit.availableCapacityMw().isPresent() ? Math.max(0, fall) : 0),
          List.of(wasOn, isOn));
      model.atMostIf(highest(n), unit.startCapMw().at(n), bigM, List.of(not(wasOn), isOn));
      if (!out.test(n)) {
        model.atMostIf(previous(n), unit.stopCapMw().at(n), bigM, stops);
        Expr spinning = n == 0 ? Expr.zero() : held(ReserveType.SPINNING, horizon.parent(n));
        model.atMostIf(
            previous(n).add(spinning, 1), unit.stopCapWithSpinningMw().at(n), bigM, stops);
      }
    }
    for (int n = 0; n < on.length; n++) {
      double standby =
          Math.min(
              unit.nonSpinningCapacityMw(),
              unit.availableCapacityMw().isPresent() ? top.applyAsDouble(n) : INFINITY);
      Expr busy = addTrajectories(unit, n, stop, out).add(on[n], 1);
      model.atMost(held(ReserveType.NON_SPINNING, n).add(busy, standby), standby);
    }
    addSwitches(
        n -> Expr.of(on[n]),
        initial,
        initial.isOff(),
        unit.minDownSteps(),
        unit.startupCost(),
        n -> false);
    addSwitches(
        n -> not(Expr.of(on[n])),
        initial,
        initial.isOn(),
        unit.minUpSteps(),
        unit.shutdownCost(),
        out);
  }

  /** Adds a node's output on trajectories, and returns whether it is on one. */
  private Expr addTrajectories(ThermalUnit unit, int n, Expr[] stop, IntPredicate out) {
    Expr following = Expr.zero();
    Expr mw = Expr.zero();
    List<Double> falling = unit.shutdownTrajectoryMw();
    for (int k = 0, m = n;
        k < falling.size() && m >= 0 && !out.test(m);
        k++, m = horizon.parent(m)) {
      following.add(stop[m], 1);
      mw.add(stop[m], falling.get(k));
    }
    List<Double> rising = unit.startupTrajectoryMw();
    if (n < rising.size()) {
      model.atMost(at.sum(TermQuantity.STARTS, name, n), 0);
    }
    for (int k = 1; k <= rising.size() && n + k < horizon.nodes(); k++) {
      Expr start = at.sum(TermQuantity.STARTS, name, n + k);
      following.add(start, 1);
      mw.add(start, rising.get(rising.size() - k));
      if (out.test(n)) {
        model.atMost(start, 0);
      }
    }
    at.decision(Quantity.OUTPUT_MW, name, n).add(mw, 1);
    at.inject(unit.bus(), n, mw);
    return following;
  }

  private void addResponse(int n, double upMw, double downMw, Expr condition) {
    for (ReserveOffer offer : offers) {
      Reserve product = at.product(offer);
      if (product.type() != ReserveType.NON_SPINNING && product.responseMinutes() < INFINITY) {
        double ramp = product.type() == ReserveType.REGULATION_DOWN ? downMw : upMw;
        model.atMostIf(
            at.decision(offer.product(), name, n),
            ramp * product.responseMinutes() / horizon.stepMinutes(),
            bigM,
            List.of(condition));
      }
    }
  }

  private static boolean lacksTurbine(
      CombinedCyclePlant plant, Configuration configuration, int n) {
    return plant.turbines().stream()
        .anyMatch(t -> t.available().at(n) == 0 && configuration.turbines().contains(t.name()));
  }

  private void addPlant(CombinedCyclePlant plant) {
    setPrices(plant.fuel(), plant.emissionsPerMmbtu(), plant.variableCostPerMw());
    List<Configuration> all = plant.configurations();
    List<int[]> in = all.stream().map(c -> at.sharedBinaries(List.of(name, c.name()))).toList();
    for (int node = 0; node < horizon.nodes(); node++) {
      int n = node;
      Expr count = Expr.zero();
      for (int to = 0; to < all.size(); to++) {
        count.add(in.get(to)[n], 1);
        at.decision(Quantity.CONFIGURATION, name, n).add(in.get(to)[n], to);
      }
      model.between(1, count, 1);
      addDispatch(
          n,
          plant.bus(),
          in.stream().map(columns -> columns[n]).toList(),
          all.stream().map(c -> c.curve(n)).toList(),
          INFINITY);
      Expr isOn = at.sum(TermQuantity.ON, name, n).add(not(Expr.of(in.get(0)[n])), 1);
      Expr wasOff =
          n == 0
              ? constant(plant.initialConfiguration() == 0)
              : Expr.of(in.get(0)[horizon.parent(n)]);
      at.sum(TermQuantity.STARTS, name, n).add(model.all(List.of(wasOff, isOn)), 1);
      boolean able = all.stream().skip(1).anyMatch(c -> !lacksTurbine(plant, c, n));
      model.between(
          able && plant.fixedStatus(n) == FixedStatus.ON ? 1 : 0,
          isOn,
          plant.fixedStatus(n) == FixedStatus.OFF ? 0 : 1);
      for (int k = 1; k < all.size(); k++) {
        addResponse(n, all.get(k).rampUpMw(), all.get(k).rampDownMw(), Expr.of(in.get(k)[n]));
        if (lacksTurbine(plant, all.get(k), n)) {
          model.atMost(Expr.of(in.get(k)[n]), 0);
        }
      }
      for (int from = 0; from < all.size(); from++) {
        Expr was =
            n == 0
                ? constant(from == plant.initialConfiguration())
                : Expr.of(in.get(from)[horizon.parent(n)]);
        for (int to = 0; to < all.size(); to++) {
          addMove(plant, n, all.get(from), all.get(to), List.of(was, Expr.of(in.get(to)[n])));
        }
      }
    }
    for (Turbine turbine : plant.turbines()) {
      IntFunction<Expr> on =
          n -> {
            Expr sum = Expr.zero();
            for (int k = 0; k < all.size(); k++) {
              sum.add(in.get(k)[n], all.get(k).turbines().contains(turbine.name()) ? 1 : 0);
            }
            return sum;
          };
      InitialStatus initial = turbine.initialStatus();
      addSwitches(
          on, initial, initial.isOff(), turbine.minDownSteps(), turbine.startupCost(), n -> false);
      addSwitches(
          n -> not(on.apply(n)),
          initial,
          initial.isOn(),
          turbine.minUpSteps(),
          turbine.shutdownCost(),
          n -> turbine.available().at(n) == 0);
    }
  }

  private void addMove(
      CombinedCyclePlant plant, int n, Configuration from, Configuration to, List<Expr> taken) {
    if (lacksTurbine(plant, from, n) && from.turbines().containsAll(to.turbines())) {
      return;
    }
    if (from.equals(to)) {
      addRamps(n, to.rampUpMw(), to.rampDownMw(), taken);
      return;
    }
    for (Transition move : plant.transitions()) {
      if (move.from().equals(from.name()) && move.to().equals(to.name())) {
        addRamps(n, move.rampUpMw(), move.rampDownMw(), taken);
        return;
      }
    }
    forbid(taken);
  }

  /** Output is a weighted mean of the points of the curve that is chosen, if one is. */
  private void addDispatch(
      int n, String bus, List<Integer> chosen, List<CostCurve> curves, double topMw) {
    Expr min = Expr.zero();
    Expr max = Expr.zero();
    for (int k = 0; k < curves.size(); k++) {
      CostCurve curve = curves.get(k);
      int output = model.column(0, INFINITY, at.weight(n) * variableCost.at(n));
      Expr weights = Expr.of(chosen.get(k), -1);
      Expr mean = Expr.of(output, -1);
      for (int i = 0; i < curve.points(); i++) {
        int weight =
            model.column(
                0, 1, at.weight(n) * (curve.pointCost(i) + fuelPrice[n] * curve.pointFuelMmbtu(i)));
        burnt[n].add(weight, curve.pointFuelMmbtu(i));
        weights.add(weight, 1);
        mean.add(weight, curve.pointMw(i));
      }
      model.between(0, weights, 0);
      model.between(0, mean, 0);
      if (curve.quadraticCoefficient() > 0) {
        model.addSquare(output, curve.quadraticCoefficient(), at.weight(n), curve.maxMw());
      }
      at.decision(Quantity.OUTPUT_MW, name, n).add(output, 1);
      running[n].add(output, 1);
      min.add(chosen.get(k), curve.minMw());
      max.add(chosen.get(k), Math.min(topMw, curve.maxMw()));
    }
    at.addOffers(name, offers, n);
    model.atMost(highest(n).add(max, -1), 0);
    model.atLeast(lowest(n).add(min, -1), 0);
    at.capacity(n).add(max, 1);
    at.inject(bus, n, output(n));
  }

  private void addRamps(int n, double upMw, double downMw, List<Expr> conditions) {
    model.atMostIf(highest(n).add(previous(n), -1), upMw, bigM, conditions);
    model.atMostIf(previous(n).add(lowest(n), -1), downMw, bigM, conditions);
  }

  /** Lists every history that ends by entering a state, and forbids it or charges for it. */
  private void addSwitches(
      IntFunction<Expr> inState,
      InitialStatus initial,
      boolean initiallyOutside,
      int leastSteps,
      SwitchingCost cost,
      IntPredicate exempt) {
    for (int n = 0; n < horizon.nodes(); n++) {
      if (exempt.test(n)) {
        continue;
      }
      int paid = model.column(0, INFINITY, at.weight(n));
      List<Expr> history = new ArrayList<>(List.of(inState.apply(n)));
      int steps = 0;
      for (int before = horizon.parent(n); before >= 0; before = horizon.parent(before)) {
        if (steps > 0) {
          List<Expr> exactly = new ArrayList<>(history);
          exactly.add(inState.apply(before));
          charge(exactly, steps, leastSteps, cost, paid, n);
        }
        history.add(not(inState.apply(before)));
        steps++;
      }
      if (initiallyOutside) {
        charge(history, steps + initial.steps(), leastSteps, cost, paid, n);
      } else if (n > 0) {
        charge(history, initial.isFree() ? Integer.MAX_VALUE : steps, leastSteps, cost, paid, n);
      }
    }
  }

  private void charge(
      List<Expr> history, int steps, int leastSteps, SwitchingCost cost, int paid, int n) {
    if (steps < leastSteps) {
      forbid(history);
    } else {
      model.atMostIf(Expr.of(paid, -1), -cost.after(steps), 0, history);
      if (cost.burnsFuel()) {
        Expr fuel = Expr.zero().add(model.all(history), cost.fuelMmbtu(cost.entryAfter(steps)));
        burnt[n].add(fuel, 1);
        model.program.addCost(fuel, at.weight(n) * fuelPrice[n]);
      }
    }
  }

  private void forbid(List<Expr> conditions) {
    model.atMostIf(Expr.of(Expr.ONE), 0, 1, conditions);
  }

  private static Expr constant(boolean value) {
    return Expr.of(value ? Expr.ONE : Expr.ZERO);
  }

  private Expr output(int n) {
    return running[n].copy();
  }

  private Expr previous(int n) {
    return n == 0 ? Expr.of(Expr.ONE, initialMw) : output(horizon.parent(n));
  }

  private Expr highest(int n) {
    return output(n)
        .add(held(ReserveType.SPINNING, n), 1)
        .add(held(ReserveType.REGULATION_UP, n), 1);
  }

  private Expr lowest(int n) {
    return output(n).add(held(ReserveType.REGULATION_DOWN, n), -1);
  }

  private Expr held(ReserveType type, int n) {
    return at.heldBy(name, offers, n, product -> product.type() == type ? 1 : 0);
  }
}
