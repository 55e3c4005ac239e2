package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.formulation.LineLimit;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.network.Overload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Adds a line's limit to the system rows once a solution breaks it. */
public final class LazyRows {
  private static final double TOLERANCE_MW = 1e-6;

  /** The worst overloads of a slot that one screen adds; they often cure the others. */
  private static final int PER_SLOT = 10;

  /** A line's price is that of the energy which it takes to shift one MW, and so higher. */
  private static final double PRICE_SCALE = 5;

  private final Coupling coupling;
  private final List<Block> blocks;
  private final Map<LineLimit, PricedRow> rows = new LinkedHashMap<>();
  private final Map<List<Integer>, double[]> shiftFactors = new HashMap<>();
  private final Map<List<Integer>, Resource> overloads = new HashMap<>();
  private final Map<LineLimit, Integer> timesAdded = new HashMap<>();

  public LazyRows(Coupling coupling, List<Block> blocks) {
    this.coupling = coupling;
    this.blocks = blocks;
  }

  public boolean exist() {
    return coupling.grids.stream().anyMatch(Grid::hasLimits);
  }

  public List<LineLimit> known() {
    return List.copyOf(rows.keySet());
  }

  /**
   * Screens a solution, and returns the rows that it adds.
   *
   * @param plans by block
   * @param amountsMw by resource
   */
  public List<PricedRow> addViolated(IntFunction<Plan> plans, IntToDoubleFunction amountsMw) {
    List<PricedRow> added = new ArrayList<>();
    double[][] injectionMw = injections(plans, amountsMw);
    int nodes = coupling.nodes;
    for (int s = 0; s < coupling.grids.size(); s++) {
      double[][] ofScenario = Arrays.copyOfRange(injectionMw, s * nodes, (s + 1) * nodes);
      List<Overload> found =
          new ArrayList<>(coupling.grids.get(s).screen(ofScenario, TOLERANCE_MW));
      found.sort(Comparator.comparingDouble(overload -> -overload.excessMw()));
      int[] taken = new int[nodes];
      for (Overload worst : found) {
        var limit =
            new LineLimit(s, worst.line(), worst.outage(), worst.node(), worst.flowMw() > 0);
        if (!rows.containsKey(limit) && taken[worst.node()]++ < PER_SLOT) {
          added.add(add(limit));
        }
      }
    }
    return added;
  }

  private double[][] injections(IntFunction<Plan> plans, IntToDoubleFunction amountsMw) {
    double[][] injectionMw = new double[coupling.slots][];
    Arrays.setAll(injectionMw, slot -> coupling.fixedInjectionMw[slot].clone());
    for (int b = 0; b < blocks.size(); b++) {
      double[] outputMw = plans.apply(b).outputMw;
      for (int slot = 0; slot < coupling.slots; slot++) {
        injectionMw[slot][blocks.get(b).bus(slot / coupling.nodes)] += outputMw[slot];
      }
    }
    for (int r = 0; r < coupling.resources.size(); r++) {
      Resource resource = coupling.resources.get(r);
      if (resource.kind != Resource.Kind.RELIEF) {
        injectionMw[resource.slot][resource.bus] +=
            resource.injection() * amountsMw.applyAsDouble(r);
      }
    }
    return injectionMw;
  }

  /** Adds {@code -direction × flow + overload ≥ -limit}. */
  private PricedRow add(LineLimit limit) {
    int slot = limit.scenario() * coupling.nodes + limit.node();
    Grid grid = coupling.grids.get(limit.scenario());
    double[] factors =
        shiftFactors.computeIfAbsent(
            List.of(limit.scenario(), limit.line(), limit.outage()),
            unused -> grid.shiftFactors(limit.line(), limit.outage()));
    double direction = limit.forward() ? 1 : -1;
    double rightSide =
        direction * coupling.fixedFlowMw(slot, factors)
            - grid.limitMw(limit.line(), limit.outage(), limit.node());
    var row = PricedRow.onInjections(PricedRow.Kind.LINE, slot, -direction, factors, rightSide);
    row.reliefs.add(
        overloads.computeIfAbsent(List.of(slot, limit.line()), unused -> overload(limit)));
    row.priceScale = PRICE_SCALE;
    coupling.add(row);
    rows.put(limit, row);
    timesAdded.merge(limit, 1, Integer::sum);
    return row;
  }

  private Resource overload(LineLimit limit) {
    int slot = limit.scenario() * coupling.nodes + limit.node();
    double penalty =
        coupling.system(slot).lines().get(limit.line()).overloadPenalty().at(limit.node());
    var overload = Resource.relief(slot, coupling.weight(slot) * penalty, Double.POSITIVE_INFINITY);
    coupling.offer(overload);
    return overload;
  }

  /** Waives every row, or enforces it again. Returns whether that enforces one that was waived. */
  public boolean waive(boolean waived) {
    boolean enforces = !waived && rows.values().stream().anyMatch(row -> row.waived);
    rows.values().forEach(row -> row.waived = waived);
    return enforces;
  }

  /** Drops the rows that have room and no price. One that has come back twice stays for good. */
  public void dropSlack() {
    List<PricedRow> dropped = new ArrayList<>();
    rows.entrySet()
        .removeIf(
            entry -> {
              PricedRow row = entry.getValue();
              return row.isSlack()
                  && timesAdded.getOrDefault(entry.getKey(), 0) < 3
                  && dropped.add(row);
            });
    coupling.remove(dropped);
  }
}
