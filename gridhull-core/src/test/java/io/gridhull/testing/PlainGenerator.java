package io.gridhull.testing;

import static io.gridhull.testing.PlainModel.INFINITY;
import static io.gridhull.testing.PlainModel.not;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A thermal unit or a combined-cycle plant of the {@link PlainModel}. */
final class PlainGenerator {
  private final PlainScenario at;
  private final PlainModel model;
  private final Horizon horizon;
  private final String name;
  private final List<ReserveOffer> offers;
  private final double initialMw;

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

  private void addThermal(ThermalUnit unit) {
    int[] on = at.sharedBinaries(name);
    InitialStatus initial = unit.initialStatus();
    for (int n = 0; n < on.length; n++) {
      Expr isOn = at.decision(Quantity.IS_ON, name, n).add(on[n], 1);
      FixedStatus fixed = unit.fixedStatus(n);
      model.between(fixed == FixedStatus.ON ? 1 : 0, isOn, fixed == FixedStatus.OFF ? 0 : 1);
      addDispatch(n, unit.bus(), List.of(on[n]), List.of(unit.curve(n)));
      if (n == 0 && initial.isFree()) {
        continue;
      }
      Expr wasOn = n == 0 ? constant(initial.isOn()) : Expr.of(on[horizon.parent(n)]);
      addRamps(n, unit.rampUpMw(), unit.rampDownMw(), List.of(wasOn, isOn));
      model.atMostIf(highest(n), unit.startCapMw().at(n), bigM, List.of(not(wasOn), isOn));
      List<Expr> stops = List.of(wasOn, not(isOn));
      model.atMostIf(previous(n), unit.stopCapMw().at(n), bigM, stops);
      Expr spinning = n == 0 ? Expr.zero() : held(ReserveType.SPINNING, horizon.parent(n));
      model.atMostIf(previous(n).add(spinning, 1), unit.stopCapWithSpinningMw().at(n), bigM, stops);
    }
    addSwitches(
        n -> Expr.of(on[n]), initial, initial.isOff(), unit.minDownSteps(), unit.startupCost());
    addSwitches(
        n -> not(Expr.of(on[n])), initial, initial.isOn(), unit.minUpSteps(), unit.shutdownCost());
  }

  private void addPlant(CombinedCyclePlant plant) {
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
          all.stream().map(c -> c.curve(n)).toList());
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
      addSwitches(on, initial, initial.isOff(), turbine.minDownSteps(), turbine.startupCost());
      addSwitches(
          n -> not(on.apply(n)),
          initial,
          initial.isOn(),
          turbine.minUpSteps(),
          turbine.shutdownCost());
    }
  }

  private void addMove(
      CombinedCyclePlant plant, int n, Configuration from, Configuration to, List<Expr> taken) {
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
  private void addDispatch(int n, String bus, List<Integer> chosen, List<CostCurve> curves) {
    Expr min = Expr.zero();
    Expr max = Expr.zero();
    for (int k = 0; k < curves.size(); k++) {
      CostCurve curve = curves.get(k);
      int output = model.column(0, INFINITY, 0);
      Expr weights = Expr.of(chosen.get(k), -1);
      Expr mean = Expr.of(output, -1);
      for (int i = 0; i < curve.points(); i++) {
        int weight = model.column(0, 1, at.weight(n) * curve.pointCost(i));
        weights.add(weight, 1);
        mean.add(weight, curve.pointMw(i));
      }
      model.between(0, weights, 0);
      model.between(0, mean, 0);
      if (curve.quadraticCoefficient() > 0) {
        model.addSquare(output, curve.quadraticCoefficient(), at.weight(n), curve.maxMw());
      }
      at.decision(Quantity.OUTPUT_MW, name, n).add(output, 1);
      min.add(chosen.get(k), curve.minMw());
      max.add(chosen.get(k), curve.maxMw());
    }
    for (ReserveOffer offer : offers) {
      double price = at.system.marketPrice().isPresent() ? product(offer).pricePerMw().at(n) : 0;
      int held = model.column(0, offer.limitMw(), at.weight(n) * (offer.costPerMw() - price));
      at.decision(offer.product(), name, n).add(held, 1);
      at.held(offer.product(), n).add(held, 1);
    }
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
      SwitchingCost cost) {
    for (int n = 0; n < horizon.nodes(); n++) {
      int paid = model.column(0, INFINITY, at.weight(n));
      List<Expr> history = new ArrayList<>(List.of(inState.apply(n)));
      int steps = 0;
      for (int before = horizon.parent(n); before >= 0; before = horizon.parent(before)) {
        if (steps > 0) {
          List<Expr> exactly = new ArrayList<>(history);
          exactly.add(inState.apply(before));
          charge(exactly, steps, leastSteps, cost, paid);
        }
        history.add(not(inState.apply(before)));
        steps++;
      }
      if (initiallyOutside) {
        charge(history, steps + initial.steps(), leastSteps, cost, paid);
      } else if (n > 0) {
        charge(history, initial.isFree() ? Integer.MAX_VALUE : steps, leastSteps, cost, paid);
      }
    }
  }

  private void charge(List<Expr> history, int steps, int leastSteps, SwitchingCost cost, int paid) {
    if (steps < leastSteps) {
      forbid(history);
    } else {
      model.atMostIf(Expr.of(paid, -1), -cost.after(steps), 0, history);
    }
  }

  private void forbid(List<Expr> conditions) {
    model.atMostIf(Expr.of(Expr.ONE), 0, 1, conditions);
  }

  private static Expr constant(boolean value) {
    return Expr.of(value ? Expr.ONE : Expr.ZERO);
  }

  private Expr output(int n) {
    return at.decision(Quantity.OUTPUT_MW, name, n).copy();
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
    Expr sum = Expr.zero();
    for (ReserveOffer offer : offers) {
      if (product(offer).type() == type) {
        sum.add(at.decision(offer.product(), name, n), 1);
      }
    }
    return sum;
  }

  private Reserve product(ReserveOffer offer) {
    return at.system.reserves().stream()
        .filter(reserve -> reserve.name().equals(offer.product()))
        .findFirst()
        .orElseThrow();
  }
}
