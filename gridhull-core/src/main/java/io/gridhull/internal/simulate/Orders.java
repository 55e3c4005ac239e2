package io.gridhull.internal.simulate;

import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.Quantity;
import io.gridhull.model.StorageUnit;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.IntToDoubleFunction;

/** What the day-ahead run leaves to real time, by step of real time. */
final class Orders implements Serializable {
  private static final long serialVersionUID = 1;

  private enum What {
    STATUS,
    OUTPUT,
    PRICE,
    LEVEL,
    STORED_VALUE,
    USE,
    USE_PRICE
  }

  private record Key(What what, String name) implements Serializable {}

  /** The steps of real time in one step of the day-ahead run. */
  final int ratio;

  private final HashMap<Key, double[]> byStep = new HashMap<>();

  Orders(SolvedCase ahead, int ratio) {
    this.ratio = ratio;
    for (Unit unit : ahead.units) {
      if (unit.isCommitted()) {
        put(
            ahead,
            What.STATUS,
            unit.name,
            ahead.schedule.get(
                    unit.kind == Unit.Kind.PLANT ? Quantity.CONFIGURATION : Quantity.IS_ON,
                    unit.name)
                ::at);
        put(ahead, What.OUTPUT, unit.name, unit.outputMw);
        put(ahead, What.PRICE, unit.name, ahead.prices.energy(unit.bus));
      } else if (unit.kind == Unit.Kind.STORAGE) {
        put(ahead, What.LEVEL, unit.name, ahead.ledger.get(Derived.LEVEL_MWH, unit.name)::at);
        put(ahead, What.STORED_VALUE, unit.name, ahead.prices.storedEnergy(unit.name));
      }
    }
    for (Constraint rule : ahead.system.constraints()) {
      int[] edges = rule.period().edges(ahead.horizon);
      double[] price = new double[ahead.horizon.steps()];
      for (ShadowPrices.Binding binding : ahead.prices.limits.bindings()) {
        if (binding.kind() == ShadowPrices.Kind.CONSTRAINT && binding.name().equals(rule.name())) {
          Arrays.fill(
              price,
              edges[Arrays.binarySearch(edges, binding.node() + 1) - 1],
              binding.node() + 1,
              binding.price());
        }
      }
      put(ahead, What.USE, rule.name(), ahead.ledger.get(Derived.CONSTRAINT_USE, rule.name())::at);
      put(ahead, What.USE_PRICE, rule.name(), t -> price[t]);
    }
  }

  private void put(SolvedCase ahead, What what, String name, IntToDoubleFunction value) {
    byStep.put(
        new Key(what, name),
        ahead
            .nodes()
            .mapToDouble(value)
            .map(known -> Double.isFinite(known) ? known : 0)
            .toArray());
  }

  /** What the day-ahead run did not have is 0 in it. */
  private IntToDoubleFunction get(What what, String name) {
    double[] values = byStep.get(new Key(what, name));
    return values == null ? t -> 0 : t -> values[Math.min(values.length - 1, t / ratio)];
  }

  /** Returns 1 where a unit is committed, or a plant's configuration. */
  IntToDoubleFunction status(String generator) {
    return get(What.STATUS, generator);
  }

  IntToDoubleFunction outputMw(String generator) {
    return get(What.OUTPUT, generator);
  }

  IntToDoubleFunction pricePerMwh(String generator) {
    return get(What.PRICE, generator);
  }

  /** Returns the planned levels and budgets, with their values. */
  Course course(Case actual) {
    var course = new Course(0);
    for (StorageUnit unit : actual.storageUnits()) {
      IntToDoubleFunction level = get(What.LEVEL, unit.name());
      course.put(
          0,
          unit,
          new Course.Route(
              t -> {
                double before = t < ratio ? unit.initialLevelMwh() : level.applyAsDouble(t - ratio);
                return before + (level.applyAsDouble(t) - before) * (t % ratio + 1) / ratio;
              },
              get(What.STORED_VALUE, unit.name())));
    }
    for (Constraint rule : actual.constraints()) {
      IntToDoubleFunction use = get(What.USE, rule.name());
      course.put(
          0,
          rule,
          new Course.Route(t -> use.applyAsDouble(t) / ratio, get(What.USE_PRICE, rule.name())));
    }
    return course;
  }
}
