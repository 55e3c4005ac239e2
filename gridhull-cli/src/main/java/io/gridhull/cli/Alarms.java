package io.gridhull.cli;

import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The soft rules that a valid schedule breaks at a price, which a reader must not overlook. */
final class Alarms {
  private static final double NEGLIGIBLE_MW = 1e-3;

  private Alarms() {}

  /** Returns the alarms as a paragraph of a summary, or no lines at all. */
  static List<String> lines(Scenarios problem, List<Schedule> schedules, Audit audit) {
    List<String> alarms = of(problem, schedules, audit);
    return alarms.isEmpty()
        ? alarms
        : Stream.concat(Stream.of(""), alarms.stream().map(alarm -> "!! " + alarm)).toList();
  }

  /** Returns a sentence for each kind of soft rule that is broken. */
  static List<String> of(Scenarios problem, List<Schedule> schedules, Audit audit) {
    var shed = new Tally(problem, "LOAD SHED", "at bus");
    var shortfall = new Tally(problem, "RESERVE SHORTFALL", "of reserve");
    var overload = new Tally(problem, "LINE OVERLOAD", "on line");
    for (int s = 0; s < schedules.size(); s++) {
      Case system = problem.cases().get(s);
      Ledger ledger = audit.ledger(s);
      for (var bus : system.buses()) {
        shed.add(s, bus.name(), schedules.get(s).get(Quantity.LOAD_SHED_MW, bus.name()));
      }
      for (var reserve : system.reserves()) {
        shortfall.add(s, reserve.name(), ledger.get(Derived.SHORTFALL_MW, reserve.name()));
      }
      for (var line : system.lines()) {
        overload.add(s, line.name(), ledger.get(Derived.OVERLOAD_MW, line.name()));
      }
    }
    return Stream.of(shed, shortfall, overload)
        .filter(tally -> !tally.steps.isEmpty())
        .map(Tally::sentence)
        .toList();
  }

  private static final class Tally {
    private final Scenarios problem;
    private final String title;
    private final String place;
    private final BitSet steps = new BitSet();
    private double expectedMwh;
    private double worstMw;
    private String worst = "";

    Tally(Scenarios problem, String title, String place) {
      this.problem = problem;
      this.title = title;
      this.place = place;
    }

    void add(int scenario, String name, Series mw) {
      var horizon = problem.horizon();
      for (int n = 0; n < horizon.nodes(); n++) {
        if (mw.at(n) > NEGLIGIBLE_MW) {
          steps.set(horizon.step(n));
          double probability = problem.probability(scenario) * horizon.probability(n);
          expectedMwh += probability * mw.at(n) * horizon.stepMinutes() / 60;
          if (mw.at(n) > worstMw) {
            worstMw = mw.at(n);
            worst = "\"" + name + "\", " + Wording.when(problem, scenario, n);
          }
        }
      }
    }

    String sentence() {

      return Terminal.format(
          "%s: %,.3f MWh%s in %d of %d steps; at worst %,.3f MW %s %s",
          title,
          expectedMwh,
          Summary.isUncertain(problem) ? " expected" : "",
          steps.cardinality(),
          problem.horizon().steps(),
          worstMw,
          place,
          worst);
    }
  }
}
