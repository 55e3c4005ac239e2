package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Series;
import io.gridhull.model.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Derives the configurations and transitions of a plant that is described by its turbines.
 *
 * <p>Any gas turbines may run, with any steam turbines that their heat can drive. The running
 * turbines are all loaded to the same share of their ranges, and one turbine starts or stops at a
 * time. A set of turbines is held as a bit mask.
 */
final class TurbineShorthand {
  /** The configurations double with each turbine. */
  private static final int MOST_TURBINES = 8;

  /** Breakpoints closer than this share of the range are one. */
  private static final double SAME_SHARE = 1e-6;

  private record Member(
      String name,
      boolean steam,
      List<CostCurve> curves,
      double ratedMw,
      double rampUpMw,
      double rampDownMw,
      double startMw,
      double stopMw,
      Optional<DuctFiring> burner) {
    CostCurve curve(int node) {
      return curves.get(curves.size() == 1 ? 0 : node);
    }

    /** Returns what it adds to the whole plant's size, which an outage does not change. */
    double sizeMw(int node) {
      return curve(node).maxMw() > 0 ? curve(node).maxMw() : ratedMw;
    }
  }

  private final Timing timing;
  private final boolean limitsReplaceRamps;
  private final List<Member> members = new ArrayList<>();
  private final Map<Integer, String> nameByMask = new LinkedHashMap<>();

  TurbineShorthand(Timing timing, boolean limitsReplaceRamps) {
    this.timing = timing;
    this.limitsReplaceRamps = limitsReplaceRamps;
  }

  /**
   * Adds a turbine, and returns where it is available: as given, but not where its curve is 0 MW.
   */
  Series add(Fields turbine, Series available) {
    String type = turbine.text("Type");
    String folded = type == null ? "gas" : Text.fold(type);
    if (!folded.equals("gas") && !folded.equals("steam")) {
      turbine.fault(
          "Type", "is " + Text.quote(String.valueOf(type)) + "; use \"Gas\" or \"Steam\"");
    }
    List<CostCurve> curves = CurveReader.withVariableCost(turbine, timing);
    var rates = Rates.read(turbine, timing, curves);
    if (rates.shutdownMw() < Rates.highestMinMw(curves)) {
      turbine.warn("the shut-down limit is below the minimum output, which rules out a stop");
    }
    double minMw = Rates.highestMinMw(curves);
    Optional<DuctFiring> burner = DuctFiring.read(turbine, timing);
    if (burner.isPresent() && folded.equals("steam")) {
      turbine.fault(
          DuctFiring.KEY,
          "belongs to the gas turbine in whose exhaust the burner stands; move it there");
    }
    members.add(
        new Member(
            turbine.name(),
            folded.equals("steam"),
            curves,
            curves.stream().mapToDouble(CostCurve::maxMw).max().orElseThrow(),
            rates.rampUpMw(),
            rates.rampDownMw(),
            cap(rates.startupMw(), minMw + rates.rampUpMw()),
            cap(rates.shutdownMw(), minMw + rates.rampDownMw()),
            burner));
    if (curves.stream().allMatch(curve -> curve.maxMw() > 0)) {
      return available;
    }
    Member added = members.get(members.size() - 1);
    return Series.of(
        IntStream.range(0, Math.max(curves.size(), available.size()))
            .mapToDouble(n -> added.curve(n).maxMw() > 0 ? available.at(n) : 0)
            .toArray());
  }

  private double cap(double limitMw, double rampedMw) {
    return limitsReplaceRamps ? limitMw : Math.min(limitMw, rampedMw);
  }

  /** Returns the configurations other than off, or none if the plant has a fault. */
  List<Configuration> configurations(Fields plant) {
    if (members.size() > MOST_TURBINES) {
      plant.fault(
          "Turbines",
          "has %d turbines; with more than %d, list \"Configurations\" and \"Transitions\""
              .formatted(members.size(), MOST_TURBINES));
    } else if (members.stream().allMatch(Member::steam)) {
      plant.fault("Turbines", "has no gas turbine; add one");
    }
    List<Configuration> configurations = new ArrayList<>();
    if (plant.isFaulty()) {
      return configurations;
    }
    nameByMask.put(0, CombinedCyclePlant.OFF);
    int nodes = members.stream().mapToInt(member -> member.curves().size()).max().orElseThrow();
    timing.checkSize(nodes == 1 ? 0 : 1L << members.size(), plant.findings());
    for (int mask = 1; mask < 1 << members.size(); mask++) {
      List<Member> running = running(mask);
      if (canRun(running, nodes)) {
        List<String> names = running.stream().map(Member::name).toList();
        nameByMask.put(mask, String.join("+", names));
        plant.buildInto(configurations, () -> configuration(names, running, nodes));
      }
    }
    return configurations;
  }

  private Configuration configuration(List<String> names, List<Member> running, int nodes) {
    List<CostCurve> curves = new ArrayList<>();
    for (int n = 0; n < nodes; n++) {
      curves.add(curve(running, n));
    }
    List<DuctFiring> burners =
        running.stream().anyMatch(Member::steam)
            ? running.stream().flatMap(member -> member.burner().stream()).toList()
            : List.of();
    return Configuration.builder(String.join("+", names))
        .turbines(names)
        .curves(DuctFiring.onTop(curves, burners))
        .rampUpMw(sum(running, Member::rampUpMw))
        .rampDownMw(sum(running, Member::rampDownMw))
        .build();
  }

  /** Returns the moves between the {@link #configurations} that switch a single turbine. */
  List<Transition> transitions() {
    List<Transition> transitions = new ArrayList<>();
    for (Map.Entry<Integer, String> from : nameByMask.entrySet()) {
      for (int k = 0; k < members.size(); k++) {
        int mask = from.getKey() ^ (1 << k);
        String to = nameByMask.get(mask);
        if (to != null) {
          List<Member> staying = running(mask & from.getKey());
          boolean starts = mask > from.getKey();
          transitions.add(
              Transition.builder(from.getValue(), to)
                  .rampUpMw(
                      sum(staying, Member::rampUpMw) + (starts ? members.get(k).startMw() : 0))
                  .rampDownMw(
                      sum(staying, Member::rampDownMw) + (starts ? 0 : members.get(k).stopMw()))
                  .build());
        }
      }
    }
    return transitions;
  }

  /**
   * Adds to moves the caps that keep each turbine within its start-up or shut-down limit, even if
   * all the others are at full load.
   */
  List<Transition> withCaps(List<Transition> moves, List<Configuration> derived) {
    Map<String, Integer> masks = new HashMap<>();
    nameByMask.forEach((mask, name) -> masks.put(name, mask));
    Map<String, Configuration> byName = new HashMap<>();
    derived.forEach(configuration -> byName.put(configuration.name(), configuration));
    List<Transition> capped = new ArrayList<>();
    for (Transition move : moves) {
      int from = masks.getOrDefault(move.from(), 0);
      int to = masks.getOrDefault(move.to(), 0);
      capped.add(
          move.toBuilder()
              .startCapMw(
                  capMw(
                      move.startCapMw(),
                      byName.get(move.to()),
                      to,
                      to & ~from,
                      Member::startMw,
                      n -> n))
              .stopCapMw(
                  capMw(
                      move.stopCapMw(),
                      byName.get(move.from()),
                      from,
                      from & ~to,
                      Member::stopMw,
                      n -> Math.max(0, timing.horizon().parent(n))))
              .build());
    }
    return capped;
  }

  /** The cap of a move into node n is on the output of a configuration at {@code capped(n)}. */
  private Series capMw(
      Series given,
      @Nullable Configuration configuration,
      int mask,
      int switching,
      ToDoubleFunction<Member> limitMw,
      IntUnaryOperator capped) {
    if (configuration == null
        || running(switching).stream().allMatch(m -> limitMw.applyAsDouble(m) >= m.ratedMw())) {
      return given;
    }
    List<Member> running = running(mask);
    List<Member> switched = running(switching);
    double[] capMw = new double[Math.max(given.size(), configuration.curves().size())];
    for (int n = 0; n < capMw.length; n++) {
      int node = capped.applyAsInt(n);
      double lostMw =
          sum(switched, m -> Math.max(0, availableMw(m, running, node) - limitMw.applyAsDouble(m)));
      capMw[n] =
          lostMw > 0
              ? Math.min(given.at(n), configuration.curve(node).maxMw() - lostMw)
              : given.at(n);
    }
    return Series.of(capMw);
  }

  private List<Member> running(int mask) {
    List<Member> running = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      if ((mask >> k & 1) == 1) {
        running.add(members.get(k));
      }
    }
    return running;
  }

  private boolean canRun(List<Member> running, int nodes) {
    if (running.stream().allMatch(Member::steam)) {
      return false;
    }
    for (int n = 0; n < nodes; n++) {
      boolean enoughHeat = true;
      for (Member member : running) {
        enoughHeat &=
            availableMw(member, running, n) >= member.curve(n).minMw() - CurveReader.SAME_MW;
      }
      if (enoughHeat) {
        return true;
      }
    }
    return false;
  }

  /** The steam on offer is the plant's steam capacity times the share of gas capacity that runs. */
  private double availableMw(Member member, List<Member> running, int node) {
    double maxMw = member.curve(node).maxMw();
    if (!member.steam()) {
      return maxMw;
    }
    double offered =
        capacityMw(running, false, node) * sum(members, m -> m.steam() ? m.sizeMw(node) : 0);
    double wanted =
        sum(members, m -> m.steam() ? 0 : m.sizeMw(node)) * capacityMw(running, true, node);
    return offered >= wanted ? maxMw : maxMw * offered / wanted;
  }

  private static double capacityMw(List<Member> some, boolean steam, int node) {
    return sum(some, member -> member.steam() == steam ? member.curve(node).maxMw() : 0);
  }

  /**
   * Returns the cost with each turbine k at min[k] + s × width[k], for one share s from 0 to 1. A
   * sum of convex functions of s is convex, and its P² term is Σ a[k] × (width[k] / Σ width)².
   */
  private CostCurve curve(List<Member> running, int node) {
    ToDoubleFunction<Member> widthMw =
        member -> Math.max(0, availableMw(member, running, node) - member.curve(node).minMw());
    double totalWidthMw = sum(running, widthMw);
    var shares =
        new TreeSet<>(totalWidthMw > CurveReader.SAME_MW ? List.of(0.0, 1.0) : List.of(0.0));
    double quadratic = 0;
    for (Member member : running) {
      CostCurve own = member.curve(node);
      double width = widthMw.applyAsDouble(member);
      if (width > CurveReader.SAME_MW) {
        quadratic += own.quadraticCoefficient() * Math.pow(width / totalWidthMw, 2);
        for (int i = 1; i < own.points(); i++) {
          double share = (own.pointMw(i) - own.minMw()) / width;
          if (share < 1 && shares.subSet(share - SAME_SHARE, share + SAME_SHARE).isEmpty()) {
            shares.add(share);
          }
        }
      }
    }
    double[] mw = new double[shares.size()];
    double[] cost = new double[mw.length];
    double[] fuel = new double[mw.length];
    int point = 0;
    for (double share : shares) {
      for (Member member : running) {
        double outputMw = member.curve(node).minMw() + share * widthMw.applyAsDouble(member);
        mw[point] += outputMw;
        cost[point] += member.curve(node).costAt(outputMw);
        fuel[point] += member.curve(node).fuelMmbtuAt(outputMw);
      }
      cost[point] -= quadratic * mw[point] * mw[point];
      point++;
    }
    return CostCurve.piecewise(mw, cost).withQuadraticCoefficient(quadratic).withFuelMmbtu(fuel);
  }

  private static double sum(List<Member> some, ToDoubleFunction<Member> value) {
    double sum = 0;
    for (Member member : some) {
      sum += value.applyAsDouble(member);
    }
    return sum;
  }
}
