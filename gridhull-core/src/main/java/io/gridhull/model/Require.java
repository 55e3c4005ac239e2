package io.gridhull.model;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The checks of one object's data, whose messages name that object. */
final class Require {
  private final String owner;

  Require(String owner) {
    this.owner = owner;
  }

  Require(String kind, String name) {
    this(kind + " \"" + name + "\"");
  }

  IllegalArgumentException fault(String problem) {
    return new IllegalArgumentException(owner + ": " + problem + ".");
  }

  <T> T given(@Nullable T value, String what) {
    if (value == null) {
      throw fault("the " + what + " is missing; give one");
    }
    return value;
  }

  double finite(double value, String what) {
    return check(value, what, Double::isFinite, "a finite number");
  }

  Series finite(Series series, String what) {
    return check(series, what, Double::isFinite, "a finite number");
  }

  double amount(double value, String what) {
    return check(value, what, Require::isAmount, "a finite number of 0 or more");
  }

  Series amount(Series series, String what) {
    return check(series, what, Require::isAmount, "a finite number of 0 or more");
  }

  List<Double> amounts(List<Double> values, String what) {
    values.forEach(value -> amount(value, what));
    return values;
  }

  Map<String, Double> amounts(Map<String, Double> byName, String what) {
    byName.forEach((name, value) -> amount(value, what + " of \"" + name + "\""));
    return byName;
  }

  Series lowerBound(Series series, String what) {
    return check(series, what, v -> v < Double.POSITIVE_INFINITY, "a number, or none");
  }

  Series upperBound(Series series, String what) {
    return check(series, what, v -> v > Double.NEGATIVE_INFINITY, "a number, or none");
  }

  /** Without a minimum rate, a storage unit could stay in a mode at no flow and never pay. */
  double modeCost(double cost, Series minMw, Series maxMw, String mode) {
    int size = Math.max(minMw.size(), maxMw.size());
    boolean comparable = minMw.size() == maxMw.size() || Math.min(minMw.size(), maxMw.size()) == 1;
    if (amount(cost, mode + " start-up cost") > 0
        && comparable
        && IntStream.range(0, size).anyMatch(n -> minMw.at(n) == 0 && maxMw.at(n) > 0)) {
      throw fault(
          "a %s start-up cost needs a minimum %s rate above 0; give one".formatted(mode, mode));
    }
    return cost;
  }

  void fuelIfBurnt(@Nullable String fuel, boolean burns) {
    if (burns && fuel == null) {
      throw fault("it has a fuel curve, start-up fuel or emissions but no fuel; name one");
    }
  }

  void noFuelToStop(SwitchingCost shutdownCost) {
    if (shutdownCost.burnsFuel()) {
      throw fault("a stop burns no fuel; remove it from the shut-down cost");
    }
  }

  /** A limit is an amount, or infinite. */
  double limit(double value, String what) {
    return check(value, what, v -> v >= 0, "0 or more");
  }

  Series limit(Series series, String what) {
    return check(series, what, v -> v >= 0, "0 or more");
  }

  int steps(int value, String what) {
    if (value < 1) {
      throw fault("the " + what + " is " + value + " steps; use 1 or more");
    }
    return value;
  }

  double check(double value, String what, DoublePredicate rule, String remedy) {
    if (!rule.test(value)) {
      throw fault("the " + what + " is " + text(value) + "; use " + remedy);
    }
    return value;
  }

  Series check(Series series, String what, DoublePredicate rule, String remedy) {
    for (int n = 0; n < series.size(); n++) {
      if (!rule.test(series.at(n))) {
        check(series.at(n), what + position(n, series.size()), rule, remedy);
      }
    }
    return series;
  }

  void ordered(Series low, String lowName, Series high, String highName) {
    if (low.size() > 1 && high.size() > 1 && low.size() != high.size()) {
      return; // The case reports the series that does not fit its horizon.
    }
    int size = Math.max(low.size(), high.size());
    for (int n = 0; n < size; n++) {
      if (low.at(n) > high.at(n)) {
        throw fault(
            "the %s%s is %s, above the %s of %s; lower the one or raise the other"
                .formatted(
                    lowName, position(n, size), text(low.at(n)), highName, text(high.at(n))));
      }
    }
  }

  void fits(Horizon horizon, int size) {
    if (size != 1 && size != horizon.nodes()) {
      throw fault(
          "a series has %d values; give 1 or %d, one for each %s"
              .formatted(size, horizon.nodes(), horizon.isChain() ? "step" : "node"));
    }
  }

  void fits(Horizon horizon, Series... all) {
    for (Series series : all) {
      fits(horizon, series.size());
    }
  }

  <T> void distinct(List<T> items, Function<T, String> name, String kind) {
    Set<String> seen = new HashSet<>();
    for (T item : items) {
      if (!seen.add(name.apply(item))) {
        throw fault("two " + kind + " are named \"" + name.apply(item) + "\"; rename one");
      }
    }
  }

  void known(String name, Set<String> names, String kind) {
    if (!names.contains(name)) {
      throw fault("there is no " + kind + " \"" + name + "\"; add it or correct the name");
    }
  }

  static String text(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static boolean isAmount(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  private static String position(int index, int size) {
    return size == 1 ? "" : " (value " + (index + 1) + " of " + size + ")";
  }
}
