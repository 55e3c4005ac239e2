package io.gridhull.internal.mip;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.FixedStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to run a {@link MipSearch}. By default: the tight formulation on HiGHS, on one thread, with
 * nothing fixed, to the incumbent's gap.
 */
public final class MipPlan {
  /** What is known of the fixed statuses. */
  public enum Fixings {
    /** Every schedule cheaper than the incumbent keeps them, so the search proves bounds. */
    PROVEN,
    /** They are a guess, so the search only looks for schedules. */
    HEURISTIC
  }

  UnitFormulation formulation = UnitFormulation.TIGHT;
  private @Nullable PlantFormulation plants;
  boolean stateGraphs;
  Backend solver = Backend.HIGHS;
  int threads = 1;
  FixedStatus[][] fixed = new FixedStatus[0][];
  Fixings fixings = Fixings.PROVEN;
  double provenBelow = Double.POSITIVE_INFINITY;
  boolean startsFromIncumbent = true;
  List<SystemRow> rows = List.of();
  long nodeLimit = Long.MAX_VALUE;
  double gap = Double.NaN;

  public MipPlan formulation(UnitFormulation chosen) {
    formulation = chosen;
    return this;
  }

  /** Sets how plants are written, if not in the way that goes with the units' formulation. */
  public MipPlan plants(PlantFormulation chosen) {
    plants = chosen;
    return this;
  }

  PlantFormulation plants() {
    return plants == null ? PlantFormulation.of(formulation) : plants;
  }

  /** Makes the extended formulation use state graphs on a chain, as it does on a tree. */
  public MipPlan withStateGraphs() {
    stateGraphs = true;
    return this;
  }

  public MipPlan solver(Backend chosen) {
    solver = chosen;
    return this;
  }

  public int threads() {
    return threads;
  }

  public MipPlan threads(int count) {
    threads = count;
    return this;
  }

  /** Fixes statuses, by thermal unit and then node, on top of those that the cases fix. */
  public MipPlan fixed(FixedStatus[][] statuses, Fixings kind) {
    fixed = statuses;
    fixings = kind;
    return this;
  }

  /** Says that proven fixings are known to hold only for schedules cheaper than this. */
  public MipPlan provenBelow(double cost) {
    provenBelow = cost;
    return this;
  }

  /** Sets whether the solver is handed the incumbent's statuses, as it is by default. */
  public MipPlan startsFromIncumbent(boolean starts) {
    startsFromIncumbent = starts;
    return this;
  }

  /** Sets the lazy rows and the cuts that are in the program from the start. */
  public MipPlan rows(List<SystemRow> known) {
    rows = List.copyOf(known);
    return this;
  }

  /** Limits the branch-and-bound nodes of each solve; the first to reach it ends the search. */
  public MipPlan nodeLimit(long nodes) {
    nodeLimit = nodes;
    return this;
  }

  /** Ends the search when nothing within the fixings can beat the incumbent by this share. */
  public MipPlan gap(double relativeGap) {
    gap = relativeGap;
    return this;
  }
}
