package io.gridhull.internal.market;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Sorts a portfolio's devices, by name, into the groups that constraints and cascades tie together
 * in any scenario.
 */
final class Ties {
  /** By tied device, its whole group. */
  private final Map<String, Set<String>> groups = new HashMap<>();

  Ties(Scenarios problem) {
    for (Case market : problem.cases()) {
      for (Constraint rule : market.constraints()) {
        join(rule.terms().stream().flatMap(term -> market.picked(term).stream()).toList());
      }
      for (StorageUnit unit : market.storageUnits()) {
        unit.downstream().ifPresent(way -> join(List.of(unit.name(), way.storageUnit())));
      }
    }
  }

  private void join(List<String> names) {
    Set<String> joined = new TreeSet<>();
    for (String name : names) {
      if (!joined.contains(name)) {
        joined.addAll(groups.getOrDefault(name, Set.of(name)));
      }
    }
    joined.forEach(name -> groups.put(name, joined));
  }

  boolean isTied(String name) {
    return groups.containsKey(name);
  }

  /** Returns each group once, in the order of their first names. */
  List<Set<String>> groups() {
    return groups.keySet().stream()
        .sorted()
        .flatMap(
            name ->
                Stream.ofNullable(groups.get(name))
                    .filter(group -> group.iterator().next().equals(name)))
        .toList();
  }

  /** Returns a market with a group's devices and rules alone. */
  static Case only(Set<String> group, Case market) {
    return empty(market)
        .thermalUnits(market.thermalUnits().stream().filter(u -> group.contains(u.name())).toList())
        .combinedCyclePlants(
            market.combinedCyclePlants().stream().filter(u -> group.contains(u.name())).toList())
        .profiledUnits(
            market.profiledUnits().stream().filter(u -> group.contains(u.name())).toList())
        .storageUnits(market.storageUnits().stream().filter(u -> group.contains(u.name())).toList())
        .constraints(
            market.constraints().stream()
                .filter(rule -> group.containsAll(market.picked(rule.terms().get(0))))
                .toList())
        .build();
  }

  /** Starts a market with the same prices and no device. */
  static Case.Builder empty(Case market) {
    return market.toBuilder()
        .thermalUnits(List.of())
        .combinedCyclePlants(List.of())
        .profiledUnits(List.of())
        .storageUnits(List.of())
        .priceSensitiveLoads(List.of())
        .constraints(List.of());
  }
}
