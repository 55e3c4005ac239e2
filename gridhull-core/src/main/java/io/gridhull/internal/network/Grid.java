package io.gridhull.internal.network;

import io.gridhull.model.Case;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The DC network of one case. Buses, lines and outages are positions in the case's lists. Safe from
 * any thread, and grids of the same topology share their factors.
 *
 * <p>Whatever an island's injections do not sum to is taken out at its reference bus, so only
 * balanced injections give physical flows.
 */
public final class Grid {
  /** The outage in which no line is lost. */
  public static final int INTACT = -1;

  /** The format's way to write that there is no limit. */
  private static final double NO_LIMIT_MW = 1e8;

  /** A shift factor below this is the rounding error of a true 0. */
  private static final double NOISE = 1e-13;

  private static final int NAMES_SHOWN = 5;

  private final Case system;
  private final PowerFlow flow;
  private final Series[] normalLimitMw;
  private final Series[] emergencyLimitMw;
  private final int[] limitedLines;

  /** By line: the flow that phase shifts make when nothing is injected; empty if there is none. */
  private final double[] shiftedMw;

  private Grid(Case system) {
    this.system = system;
    flow = PowerFlow.of(new Topology(system));
    Series none = Series.of(Double.POSITIVE_INFINITY);
    normalLimitMw = system.lines().stream().map(Line::normalLimitMw).toArray(Series[]::new);
    emergencyLimitMw =
        system.lines().stream()
            .map(line -> system.contingencies().isEmpty() ? none : line.emergencyLimitMw())
            .toArray(Series[]::new);
    limitedLines =
        IntStream.range(0, system.marketPrice().isPresent() ? 0 : normalLimitMw.length)
            .filter(this::isLimited)
            .toArray();
    shiftedMw =
        system.lines().stream().anyMatch(line -> line.phaseShiftMw() != 0)
            ? shifted()
            : new double[0];
  }

  private double[] shifted() {
    double[] injection = new double[system.buses().size()];
    for (Line line : system.lines()) {
      injection[busIndex(line.source())] -= line.phaseShiftMw();
      injection[busIndex(line.target())] += line.phaseShiftMw();
    }
    double[] flows = flow.flows(injection);
    Arrays.setAll(flows, line -> flows[line] + system.lines().get(line).phaseShiftMw());
    return flows;
  }

  /**
   * Returns the network of a case.
   *
   * @throws io.gridhull.InputException if the susceptances do not determine the flows
   */
  public static Grid of(Case system) {
    return new Grid(system);
  }

  private static boolean isLimit(Series limitMw) {
    for (int n = 0; n < limitMw.size(); n++) {
      if (limitMw.at(n) < NO_LIMIT_MW) {
        return true;
      }
    }
    return false;
  }

  PowerFlow powerFlow() {
    return flow;
  }

  /** Returns whether a line has a limit that applies in some state. */
  boolean isLimited(int line) {
    return isLimit(normalLimitMw[line]) || hasEmergencyLimit(line);
  }

  boolean hasEmergencyLimit(int line) {
    return isLimit(emergencyLimitMw[line]);
  }

  public int busIndex(String name) {
    return flow.topology.busIndex(name);
  }

  /** Returns the number of islands. A bus with no line is one. */
  public int islands() {
    return flow.connectivity.islands();
  }

  /** Returns a bus's island, counted from 0. */
  public int island(int bus) {
    return flow.connectivity.island(bus);
  }

  /** Returns whether any line can be overloaded. */
  public boolean hasLimits() {
    return limitedLines.length > 0;
  }

  /** Returns whether an outage counts, which it does not if it leaves the flows undetermined. */
  public boolean isStudied(int outage) {
    return flow.outageFactors().isStudied(outage);
  }

  /** Returns the flow of each line in the intact network, with what the phase shifts add. */
  public double[] shiftedFlows(double[] injectionByBus) {
    double[] flows = flow.flows(injectionByBus);
    for (int line = 0; line < shiftedMw.length; line++) {
      flows[line] += shiftedMw[line];
    }
    return flows;
  }

  /** Returns the part of those flows that the injections make. */
  public double[] flows(double[] injectionByBus) {
    return flow.flows(injectionByBus);
  }

  /** Returns a line's flow per MW injected at each bus, as {@link #flowOf} does. */
  public double[] shiftFactors(int line, int outage) {
    return flowOf(line, outage).byBus;
  }

  /**
   * Returns a line's flow in a state of the network.
   *
   * @param outage {@link #INTACT}, or an outage that is not skipped
   */
  public LineSum flowOf(int line, int outage) {
    Map<Integer, Double> weights = new LinkedHashMap<>(Map.of(line, 1.0));
    if (outage != INTACT) {
      OutageFactors outages = flow.outageFactors();
      if (!outages.isStudied(outage)) {
        throw new IllegalArgumentException("Outage " + outage + " is skipped, so it has no flows.");
      }
      int[] out = flow.topology.outageLines[outage];
      double[] factors = new double[out.length];
      outages.write(line, flow.shiftFactors(line), outage, factors, 0);
      for (int j = 0; j < out.length; j++) {
        weights.merge(out[j], factors[j], Double::sum);
      }
    }
    return flowOf(weights);
  }

  /** Returns the sum of the intact network's flows, with a weight for each of some lines. */
  public LineSum flowOf(Map<Integer, Double> weights) {
    double[] ends = new double[system.buses().size()];
    double fixedMw = 0;
    for (var term : weights.entrySet()) {
      int line = term.getKey();
      double pull = term.getValue() * flow.topology.susceptance[line];
      ends[flow.topology.source[line]] += pull;
      ends[flow.topology.target[line]] -= pull;
      fixedMw += shiftedMw.length == 0 ? 0 : term.getValue() * shiftedMw[line];
    }
    double[] shift = flow.angles(ends);
    Arrays.setAll(shift, bus -> Math.abs(shift[bus]) < NOISE ? 0 : shift[bus]);
    return new LineSum(weights, shift, fixedMw);
  }

  /** Returns the normal limit for {@link #INTACT}, else the emergency limit; infinite if none. */
  public double limitMw(int line, int outage, int node) {
    return outage == INTACT ? orNone(normalLimitMw[line].at(node)) : emergencyLimitMw(line, node);
  }

  double emergencyLimitMw(int line, int node) {
    return orNone(emergencyLimitMw[line].at(node));
  }

  private static double orNone(double limitMw) {
    return limitMw < NO_LIMIT_MW ? limitMw : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the worst state of each line and node that is over a limit by more than the tolerance,
   * by line and then node. A negative tolerance also finds those that are near a limit.
   *
   * @param injectionMw by node, then bus
   */
  public List<Overload> screen(double[][] injectionMw, double toleranceMw) {
    return hasLimits()
        ? new Screen(this, flow, injectionMw).overloads(limitedLines, toleranceMw)
        : List.of();
  }

  /** Returns a bus of each group of islands that no link joins to another. */
  private List<String> unlinkedIslands() {
    List<String> names = flow.topology.busNames;
    int[] group = IntStream.range(0, islands()).toArray();
    for (Link link : system.links()) {
      int kept = group[island(names.indexOf(link.source()))];
      int merged = group[island(names.indexOf(link.target()))];
      Arrays.setAll(group, i -> group[i] == merged ? kept : group[i]);
    }
    return IntStream.range(0, names.size())
        .filter(bus -> flow.connectivity.isReference(bus) && group[island(bus)] == island(bus))
        .mapToObj(names::get)
        .toList();
  }

  /** Returns what the user should know: islands, and outages that are skipped. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (system.marketPrice().isPresent()) {
      return warnings;
    }
    List<String> apart = unlinkedIslands();
    if (apart.size() > 1) {
      warnings.add(
          "The network has %d islands, and each balances by itself. They hold the buses %s."
              .formatted(apart.size(), list(apart)));
    }
    IntPredicate splits = k -> flow.connectivity.splits(flow.topology.outageLines[k]);
    warnOfSkipped(warnings, splits, "split the network");
    if (IntStream.of(limitedLines).anyMatch(this::hasEmergencyLimit)) {
      OutageFactors outages = flow.outageFactors();
      warnOfSkipped(
          warnings,
          k -> !outages.isStudied(k) && !splits.test(k),
          "leave susceptances that cancel");
    }
    return warnings;
  }

  private void warnOfSkipped(List<String> warnings, IntPredicate skipped, String reason) {
    List<String> names =
        IntStream.range(0, system.contingencies().size())
            .filter(skipped)
            .mapToObj(k -> system.contingencies().get(k).name())
            .toList();
    if (names.size() == 1) {
      warnings.add("Contingency %s is skipped: it would %s.".formatted(list(names), reason));
    } else if (!names.isEmpty()) {
      warnings.add(
          "%d contingencies are skipped, as each would %s: %s."
              .formatted(names.size(), reason, list(names)));
    }
  }

  private static String list(List<String> names) {
    return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining("\", \"", "\"", "\""))
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }
}
