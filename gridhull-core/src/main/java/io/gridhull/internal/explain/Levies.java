package io.gridhull.internal.explain;

import io.gridhull.internal.io.solution.ShadowPrices;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Horizon;
import io.gridhull.model.TermQuantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the prices of the user's constraints add to each unit's offer. */
final class Levies {
  /**
   * One constraint's charge on a unit at a node: per MW given or charged for a step, and per MMBtu.
   */
  record Levy(String constraint, double perMw, double perMwCharged, double perMmbtu) {}

  private final Map<Unit, Map<Integer, List<Levy>>> byUnit = new HashMap<>();
  private final Map<Integer, Map<String, Double>> byNode = new HashMap<>();

  Levies(SolvedCase solved) {
    Map<String, List<Binding>> bindings =
        solved.prices.limits.bindings().stream()
            .filter(binding -> binding.kind() == ShadowPrices.Kind.CONSTRAINT)
            .collect(Collectors.groupingBy(Binding::name));
    for (Constraint rule : solved.system.constraints()) {
      List<Binding> priced = bindings.getOrDefault(rule.name(), List.of());
      int[] edges = rule.period().edges(solved.horizon);
      for (Binding binding : priced) {
        nodes(solved.horizon, edges, binding)
            .forEach(
                n ->
                    byNode
                        .computeIfAbsent(n, unused -> new LinkedHashMap<>())
                        .merge(rule.name(), expected(solved.horizon, binding, n), Double::sum));
      }
      for (ConstraintTerm term : priced.isEmpty() ? List.<ConstraintTerm>of() : rule.terms()) {
        Set<String> picked = Set.copyOf(solved.system.picked(term));
        for (Unit unit : solved.units) {
          if (picked.contains(unit.name)) {
            priced.forEach(
                binding ->
                    nodes(solved.horizon, edges, binding)
                        .forEach(n -> add(solved.horizon, rule, term, unit, binding, n)));
          }
        }
      }
    }
  }

  /** Returns the nodes of a binding's period, last first. */
  private static IntStream nodes(Horizon horizon, int[] edges, Binding binding) {
    int end = Arrays.binarySearch(edges, horizon.step(binding.node()) + 1);
    int length = end > 0 ? edges[end] - edges[end - 1] : 0;
    return IntStream.iterate(binding.node(), horizon::parent).limit(length);
  }

  private void add(
      Horizon horizon, Constraint rule, ConstraintTerm term, Unit unit, Binding binding, int node) {
    double price = expected(horizon, binding, node) * rule.weight(term, horizon, node);
    boolean stores = unit.kind == Unit.Kind.STORAGE;
    double burnt =
        term.quantity() == TermQuantity.FUEL && !stores
            ? 1
            : term.pollutant().map(unit.emissionsPerMmbtu::get).orElse(0.0);
    var levy =
        new Levy(
            rule.name(),
            term.quantity() == (stores ? TermQuantity.DISCHARGE : TermQuantity.OUTPUT) ? price : 0,
            stores && term.quantity() == TermQuantity.CHARGE ? price : 0,
            price * burnt);
    if (levy.perMw != 0 || levy.perMwCharged != 0 || levy.perMmbtu != 0) {
      byUnit
          .computeIfAbsent(unit, unused -> new HashMap<>())
          .computeIfAbsent(node, unused -> new ArrayList<>(1))
          .add(levy);
    }
  }

  List<Levy> on(Unit unit, int node) {
    return byUnit.getOrDefault(unit, Map.of()).getOrDefault(node, List.of());
  }

  /** Returns the signed price of each constraint that has one in the period of a node. */
  Map<String, Double> at(int node) {
    return byNode.getOrDefault(node, Map.of());
  }

  /** On a tree, a period may end on any branch that follows a node. */
  private static double expected(Horizon horizon, Binding binding, int node) {
    return binding.price() * horizon.probability(binding.node()) / horizon.probability(node);
  }
}
