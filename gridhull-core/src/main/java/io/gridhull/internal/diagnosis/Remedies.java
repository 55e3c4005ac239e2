package io.gridhull.internal.diagnosis;

import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Names the rules, and as few devices as it can, without which a problem has a schedule. */
final class Remedies {
  private final Deadline deadline;

  Remedies(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Returns a line for each family of rules that is enough to lift. */
  List<String> forSystem(Scenarios scenarios) {
    List<String> lines = new ArrayList<>();
    for (Relief relief : Relief.values()) {
      List<String> names = relief.candidates(scenarios);
      if (schedules(scenarios, relief, names).isPresent()) {
        lines.add(
            "there would be a schedule without the %s of %s"
                .formatted(relief.label, Text.quote(fewest(scenarios, relief, names))));
      }
    }
    return lines;
  }

  /** A deletion filter that tries to drop large groups first. */
  private List<String> fewest(Scenarios scenarios, Relief relief, List<String> enough) {
    List<String> kept = enough;
    for (int group = Integer.highestOneBit(kept.size()); group > 0; group /= 2) {
      for (int from = 0; from < kept.size() && !deadline.hasPassed(); ) {
        List<String> fewer = new ArrayList<>(kept);
        fewer.subList(from, Math.min(from + group, fewer.size())).clear();
        if (schedules(scenarios, relief, fewer).isPresent()) {
          kept = fewer;
        } else {
          from += group;
        }
      }
    }
    return kept;
  }

  /** Returns lines on the first device that has no schedule even by itself, if there is one. */
  List<String> forDevices(Scenarios scenarios) {
    List<String> names =
        Stream.of(Relief.RAMP_LIMITS, Relief.STORAGE_LEVELS)
            .flatMap(relief -> relief.candidates(scenarios).stream())
            .toList();
    for (int i = 0; i < names.size() && !deadline.hasPassed(); i++) {
      String name = names.get(i);
      var alone = Scenarios.of(scenarios.cases().stream().map(c -> alone(c, name)).toList());
      if (new Trial(alone).solve(deadline).status() == LpOutcome.Status.INFEASIBLE) {
        return forDevice(alone, name);
      }
    }
    return List.of();
  }

  private List<String> forDevice(Scenarios alone, String name) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "the rules of %s contradict each other, whatever the load".formatted(Text.quote(name)));
    for (Relief relief : Relief.values()) {
      schedules(alone, relief, relief.candidates(alone))
          .flatMap(found -> new Verifier(alone).check(found).violations().stream().findFirst())
          .map(Violation::message)
          .ifPresent(
              broken ->
                  lines.add(
                      "it would have a schedule without its %s, such as one that breaks this: %s"
                          .formatted(relief.label, broken)));
    }
    return lines;
  }

  /** With market prices, nothing ties a device to the system. */
  private static Case alone(Case system, String name) {
    return Case.builder(system.horizon())
        .scenarioName(system.scenarioName())
        .marketPrice(Series.of(0))
        .reserves(system.reserves())
        .fuels(system.fuels())
        .pollutants(system.pollutants())
        .thermalUnits(system.thermalUnits().stream().filter(d -> d.name().equals(name)).toList())
        .combinedCyclePlants(
            system.combinedCyclePlants().stream().filter(d -> d.name().equals(name)).toList())
        .storageUnits(
            system.storageUnits().stream()
                .filter(d -> d.name().equals(name) && !Trait.of(system, d).contains(Trait.CASCADE))
                .toList())
        .build();
  }

  private Optional<List<Schedule>> schedules(
      Scenarios scenarios, Relief relief, List<String> names) {
    if (names.isEmpty() || deadline.hasPassed()) {
      return Optional.empty();
    }
    var trial = new Trial(relief.lift(scenarios, Set.copyOf(names)));
    // One hard trial must not use up the time of all that follow.
    LpOutcome outcome =
        trial.solve(new Deadline(deadline.remainingSeconds() / 3, deadline::hasPassed));
    return outcome.hasSolution()
        ? Optional.of(trial.model.schedules(outcome.values()))
        : Optional.empty();
  }
}
