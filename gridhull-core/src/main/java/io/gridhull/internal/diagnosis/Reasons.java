package io.gridhull.internal.diagnosis;

import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Collects what is wrong, and shows only the first few of each kind. */
final class Reasons {
  private static final int SHOWN = 3;

  /** The sort of fault, by the words that stand for those not shown. */
  enum Kind {
    DEVICE("devices with no schedule of their own"),
    SHORTAGE("steps that are short of power"),
    SURPLUS("steps with too much power"),
    RAMP("changes of load that cannot be followed"),
    RESERVE("reserve requirements that cannot be met"),
    LIMIT("hard limits that cannot be kept");

    final String plural;

    Kind(String plural) {
      this.plural = plural;
    }
  }

  private final Scenarios scenarios;
  private final List<String> lines = new ArrayList<>();
  private final Map<Kind, Integer> counts = new LinkedHashMap<>();

  Reasons(Scenarios scenarios) {
    this.scenarios = scenarios;
  }

  void add(Kind kind, int scenario, int node, Supplier<String> text) {
    if (counts.merge(kind, 1, Integer::sum) <= SHOWN) {
      String when = Wording.when(scenarios, scenario, node);
      boolean hourly = scenarios.horizon().stepMinutes() == 60;
      lines.add((hourly ? when.replaceFirst("step", "hour") : when) + ": " + text.get());
    }
  }

  List<String> lines() {
    List<String> all = new ArrayList<>(lines);
    counts.forEach(
        (kind, count) -> {
          if (count > SHOWN) {
            all.add("further " + kind.plural + ": " + (count - SHOWN));
          }
        });
    return all;
  }

  static String mw(double amount) {
    return number(amount) + " MW";
  }

  /** Rounds to three decimals, unless nothing would be left. */
  static String number(double amount) {
    return Wording.number(Math.abs(amount) < 0.01 ? amount : Math.rint(1000 * amount) / 1000);
  }

  /** Returns whether an amount is above a limit by more than any solver's tolerance. */
  static boolean exceeds(double amount, double limit) {
    return amount - limit > 1e-5 + 1e-8 * Math.abs(limit);
  }
}
