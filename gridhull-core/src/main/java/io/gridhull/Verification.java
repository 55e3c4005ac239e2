package io.gridhull;

import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Case;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the verifier makes of a schedule: the rules that it breaks, its cost, and what follows from
 * its decisions. Scenarios are counted from 0, and a single case is scenario 0.
 */
public final class Verification {
  private final List<Case> cases;
  private final Audit audit;
  private final List<String> violations;

  Verification(Scenarios scenarios, Audit audit, List<String> untrueClaims) {
    cases = scenarios.cases();
    this.audit = audit;
    violations =
        Stream.concat(audit.violations().stream().map(Violation::message), untrueClaims.stream())
            .toList();
  }

  /** Returns whether every rule holds. Paying the penalty of a soft rule does not break it. */
  public boolean isValid() {
    return violations.isEmpty();
  }

  /** Returns the expected cost, worked out from the decisions alone, penalties included. */
  public double cost() {
    return audit.cost();
  }

  /** Returns a sentence for each broken rule, naming the object, the step and the amount. */
  public List<String> violations() {
    return violations;
  }

  /** Returns the flow by line in the intact network, positive from source to target. */
  public Map<String, Series> lineFlowMw(int scenario) {
    return byName(scenario, Derived.FLOW_MW, cases.get(scenario).lines().stream().map(Line::name));
  }

  /** Returns each line's worst excess over its limits, in the intact network or after an outage. */
  public Map<String, Series> lineOverloadMw(int scenario) {
    return byName(
        scenario, Derived.OVERLOAD_MW, cases.get(scenario).lines().stream().map(Line::name));
  }

  /** Returns by how much each reserve product falls short of its requirement. */
  public Map<String, Series> reserveShortfallMw(int scenario) {
    return byName(
        scenario, Derived.SHORTFALL_MW, cases.get(scenario).reserves().stream().map(Reserve::name));
  }

  /** Returns each storage unit's level at the end of the step. */
  public Map<String, Series> storageLevelMwh(int scenario) {
    return byName(
        scenario,
        Derived.LEVEL_MWH,
        cases.get(scenario).storageUnits().stream().map(StorageUnit::name));
  }

  /** Returns the MMBtu that each thermal unit and plant with a fuel burns, starts included. */
  public Map<String, Series> fuelMmbtu(int scenario) {
    return byName(
        scenario, Derived.FUEL_MMBTU, SolutionTable.burners(cases.get(scenario)).stream());
  }

  /** Returns the tonnes of a pollutant that each thermal unit and plant with a fuel emits. */
  public Map<String, Series> emissionsTonnes(int scenario, String pollutant) {
    Map<String, Series> series = new LinkedHashMap<>();
    SolutionTable.burners(cases.get(scenario))
        .forEach(name -> series.put(name, audit.ledger(scenario).emissions(pollutant, name)));
    return Collections.unmodifiableMap(series);
  }

  /** Returns each interface's weighted sum of flows. */
  public Map<String, Series> interfaceFlowMw(int scenario) {
    return byName(
        scenario,
        Derived.INTERFACE_FLOW_MW,
        cases.get(scenario).interfaces().stream().map(FlowInterface::name));
  }

  /** Returns each constraint's sum by period; on a tree, by each node that ends a period. */
  public Map<String, Series> constraintValue(int scenario) {
    return byPeriod(scenario, Derived.CONSTRAINT_VALUE);
  }

  /** Returns by how much each {@link #constraintValue} lies beyond its bounds. */
  public Map<String, Series> constraintViolation(int scenario) {
    return byPeriod(scenario, Derived.CONSTRAINT_VIOLATION);
  }

  private Map<String, Series> byPeriod(int scenario, Derived what) {
    Map<String, Series> series = new LinkedHashMap<>();
    cases
        .get(scenario)
        .constraints()
        .forEach(rule -> series.put(rule.name(), audit.ledger(scenario).byPeriod(what, rule)));
    return Collections.unmodifiableMap(series);
  }

  private Map<String, Series> byName(int scenario, Derived what, Stream<String> names) {
    Map<String, Series> series = new LinkedHashMap<>();
    names.forEachOrdered(name -> series.put(name, audit.ledger(scenario).get(what, name)));
    return Collections.unmodifiableMap(series);
  }

  @Override
  public String toString() {
    return "cost %s, %d violations".formatted(cost(), violations.size());
  }
}
