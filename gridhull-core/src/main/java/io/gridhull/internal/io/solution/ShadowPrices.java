package io.gridhull.internal.io.solution;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Series;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one scenario's limits cost, in the case's unit of price.
 *
 * @param known false if the solution has no prices, or is too old to hold these
 * @param bindings the limits that have a price
 * @param storedEnergy by storage unit: the value of one more MWh held after each step
 */
public record ShadowPrices(
    boolean known, List<Binding> bindings, Map<String, Series> storedEnergy) {
  public static final ShadowPrices NONE = new ShadowPrices(false, List.of(), Map.of());

  /** What a limit belongs to. */
  public enum Kind {
    LINE("Line"),
    LINK("Link"),
    INTERFACE("Interface"),
    CONSTRAINT("Constraint");

    public final String title;

    Kind(String title) {
      this.title = title;
    }

    /** Returns the names of a case's objects of this kind. */
    public List<String> names(Case system) {
      return switch (this) {
        case LINE -> SolutionTable.names(system.lines(), Line::name);
        case LINK -> SolutionTable.names(system.links(), Link::name);
        case INTERFACE -> SolutionTable.names(system.interfaces(), FlowInterface::name);
        case CONSTRAINT -> SolutionTable.names(system.constraints(), Constraint::name);
      };
    }
  }

  /**
   * One limit at one node. A constraint's node is the last of its period.
   *
   * @param outage the contingency after which a line's limit binds; otherwise empty
   * @param price what moving the limit outwards by one unit saves, if the node is reached; negated
   *     for a lower limit, or one against the direction of a line
   */
  public record Binding(Kind kind, String name, String outage, int node, double price) {}

  /** Returns the size of each limit's price by node, summed over the outages. */
  public Map<String, Series> byNode(Kind kind, Case system) {
    int nodes = system.horizon().nodes();
    Map<String, double[]> sums = new HashMap<>();
    for (Binding binding : bindings) {
      if (binding.kind == kind) {
        sums.computeIfAbsent(binding.name, unused -> new double[nodes])[binding.node] +=
            Math.abs(binding.price);
      }
    }
    Map<String, Series> byName = new LinkedHashMap<>();
    kind.names(system)
        .forEach(name -> byName.put(name, Series.of(sums.getOrDefault(name, new double[1]))));
    return byName;
  }
}
