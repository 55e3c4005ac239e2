package io.gridhull.internal.verify;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Checks schedules against every rule of their cases, and prices them. Safe from any thread. */
public final class Verifier {
  /** The tolerance that Gridhull's own schedules meet. */
  public static final double TOLERANCE_MW = 1e-5;

  /** The tolerance of UnitCommitment.jl's checker, for the files that it writes. */
  public static final double COARSE_TOLERANCE_MW = 0.01;

  private final Scenarios scenarios;
  private final double toleranceMw;
  private final List<Grid> grids;

  public Verifier(Scenarios scenarios) {
    this(scenarios, TOLERANCE_MW);
  }

  /**
   * Prepares the checks.
   *
   * @param toleranceMw by how much a rule may be broken, besides 1e-8 of its limit
   * @throws io.gridhull.InputException if the susceptances do not determine the flows
   */
  public Verifier(Scenarios scenarios, double toleranceMw) {
    this.scenarios = scenarios;
    this.toleranceMw = toleranceMw;
    grids = scenarios.cases().stream().map(Grid::of).toList();
  }

  /** Returns the networks' warnings, each once. */
  public List<String> warnings() {
    return grids.stream().flatMap(grid -> grid.warnings().stream()).distinct().toList();
  }

  /** Checks and prices one schedule for each scenario. */
  public Audit check(List<Schedule> schedules) {
    return audit(inspect(schedules), SystemRules::priceLines);
  }

  /**
   * Returns the expected cost of one schedule for each scenario; infinity if a rule is broken. It
   * ranks the candidates of a search, whose screening of outages it trusts. A schedule that is
   * handed out must pass {@link #check}.
   */
  public double appraise(List<Schedule> schedules) {
    List<Inspection> inspections = inspect(schedules);
    if (inspections.stream().anyMatch(at -> !at.violations.isEmpty())) {
      return Double.POSITIVE_INFINITY;
    }
    Audit audit = audit(inspections, SystemRules::screenLines);
    return audit.violations().isEmpty() ? audit.cost() : Double.POSITIVE_INFINITY;
  }

  private List<Inspection> inspect(List<Schedule> schedules) {
    if (schedules.size() != grids.size()) {
      throw new IllegalArgumentException(
          "There are %d schedules for %d scenarios; give one for each."
              .formatted(schedules.size(), grids.size()));
    }
    List<Inspection> inspections = new ArrayList<>();
    Map<String, int[]> firstStage = new HashMap<>();
    for (int s = 0; s < grids.size(); s++) {
      var at = new Inspection(scenarios, s, grids.get(s), schedules.get(s), toleranceMw);
      Case system = at.system;
      for (ThermalUnit unit : system.thermalUnits()) {
        agree(at, ThermalRules.subject(unit), ThermalRules.check(at, unit), firstStage);
      }
      for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
        agree(at, PlantRules.subject(plant), PlantRules.check(at, plant), firstStage);
      }
      system.profiledUnits().forEach(unit -> FlexibleRules.check(at, unit));
      system.priceSensitiveLoads().forEach(load -> FlexibleRules.check(at, load));
      system.storageUnits().forEach(unit -> StorageRules.check(at, unit));
      system.links().forEach(link -> FlexibleRules.check(at, link));
      if (system.marketPrice().isEmpty()) {
        SystemRules.check(at);
      }
      system.constraints().forEach(rule -> ConstraintRules.check(at, rule));
      inspections.add(at);
    }
    return inspections;
  }

  private static void agree(
      Inspection at, Subject subject, int[] decisions, Map<String, int[]> firstStage) {
    int[] first = firstStage.putIfAbsent(subject.name(), decisions);
    for (int n = 0; first != null && n < first.length; n++) {
      if (decisions[n] != first[n]) {
        at.report(Rule.FIRST_STAGE, subject, n, decisions[n], first[n]);
      }
    }
  }

  private Audit audit(List<Inspection> inspections, Consumer<Inspection> lineCheck) {
    List<Violation> violations = new ArrayList<>();
    for (Inspection at : inspections) {
      if (at.system.marketPrice().isEmpty()) {
        lineCheck.accept(at);
      }
      at.violations.sort(Comparator.comparingInt(Violation::node));
      violations.addAll(at.violations);
    }
    return new Audit(scenarios, violations, inspections.stream().map(at -> at.ledger).toList());
  }
}
