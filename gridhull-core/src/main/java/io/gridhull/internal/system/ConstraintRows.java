package io.gridhull.internal.system;

import io.gridhull.InputException;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Horizon;
import io.gridhull.model.TermQuantity;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's constraints: a row for each bound and period, along every path of a tree. A hard
 * constraint whose bounds meet is one equality.
 */
final class ConstraintRows implements RowSource {
  /** The MMBtu of a MWh, and the MW that a status or a start is worth, roughly. */
  private static final double HEAT_RATE = 10;

  private static final double STATUS_MW = 30;
  private static final double START_MW = 100;

  /** A count this close to whole is whole. */
  private static final double ROUNDING = 1e-9;

  private final Roster roster;
  private final int scenario;
  private final Case system;
  private final Horizon horizon;
  private final List<Compiled> compiled;

  /** A term with its objects looked up: devices, each with a factor, or else branches. */
  private record Picked(
      ConstraintTerm term,
      int channel,
      Map<Integer, Double> factors,
      @Nullable BranchSum branches) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Compiled(Constraint constraint, int[] edges, List<Picked> terms) {}

  ConstraintRows(Roster roster, int scenario) {
    this.roster = roster;
    this.scenario = scenario;
    system = roster.system(scenario);
    horizon = system.horizon();
    compiled =
        system.constraints().stream()
            .map(
                c ->
                    new Compiled(
                        c,
                        c.period().edges(horizon),
                        c.terms().stream().map(t -> pick(c, t)).toList()))
            .toList();
  }

  private Picked pick(Constraint constraint, ConstraintTerm term) {
    Measure measure = measure(term.quantity());
    List<String> names = system.picked(term);
    if (measure == Measure.FLOW) {
      Map<String, Double> ones = new LinkedHashMap<>();
      names.forEach(name -> ones.put(name, 1.0));
      BranchSum branches = BranchSum.in(roster, scenario).apply(ones);
      if (branches.hasLines() && system.marketPrice().isPresent()) {
        throw new InputException(
            "Constraint \"%s\": a case with market prices has no line flows; remove that term."
                .formatted(constraint.name()));
      }
      return new Picked(term, measure.channel(), Map.of(), branches);
    }
    boolean stores = Set.of(Measure.CHARGE, Measure.DISCHARGE, Measure.LEVEL).contains(measure);
    Map<String, Integer> devices = roster.byName(scenario, Member.Kind.STORAGE::equals);
    if (!stores) {
      devices.putAll(roster.byName(scenario, Member.Kind::isGenerator));
    }
    Map<Integer, Double> factors = new LinkedHashMap<>();
    for (String name : names) {
      int device = Objects.requireNonNull(devices.get(name));
      factors.put(device, term.pollutant().map(p -> fuelling(device).rate(p)).orElse(1.0));
    }
    int product = term.product().map(roster.products::indexOf).orElse(0);
    return new Picked(term, measure.channel() + product, factors, null);
  }

  private static Measure measure(TermQuantity quantity) {
    return switch (quantity) {
      case OUTPUT -> Measure.OUTPUT;
      case ON -> Measure.ON;
      case STARTS -> Measure.START;
      case FUEL, EMISSIONS -> Measure.FUEL;
      case RESERVE -> Measure.RESERVE;
      case CHARGE -> Measure.CHARGE;
      case DISCHARGE -> Measure.DISCHARGE;
      case LEVEL -> Measure.LEVEL;
      case FLOW -> Measure.FLOW;
    };
  }

  private Fuelling fuelling(int device) {
    Member member = roster.members.get(device);
    return member.kind() == Member.Kind.THERMAL
        ? Fuelling.of(system, system.thermalUnits().get(member.position()))
        : Fuelling.of(system, system.combinedCyclePlants().get(member.position()));
  }

  @Override
  public Stream<RowKey> standing() {
    return RowSource.atEachNode(
        roster, n -> IntStream.range(0, compiled.size()).boxed().flatMap(c -> keys(c, n)));
  }

  private Stream<RowKey> keys(int position, int node) {
    int period = periodEndingAt(position, node);
    if (period < 0) {
      return Stream.empty();
    }
    Constraint constraint = compiled.get(position).constraint;
    return Stream.of(false, true)
        .filter(upper -> Double.isFinite(bound(constraint, period, upper)))
        .filter(upper -> !upper || !isEquality(constraint, period))
        .map(upper -> new RowKey(RowKind.CONSTRAINT, scenario, node, position, 0, upper));
  }

  /** Returns a negative number if none does. */
  private int periodEndingAt(int position, int node) {
    return Arrays.binarySearch(compiled.get(position).edges, horizon.step(node) + 1) - 1;
  }

  private static double bound(Constraint constraint, int period, boolean upper) {
    return (upper ? constraint.maximum() : constraint.minimum()).at(period);
  }

  private static boolean isEquality(Constraint constraint, int period) {
    return Double.isInfinite(constraint.penalty())
        && bound(constraint, period, false) == bound(constraint, period, true);
  }

  @Override
  public SystemRow row(RowKey key) {
    Compiled own = compiled.get(key.object());
    Constraint constraint = own.constraint;
    int period = periodEndingAt(key.object(), key.node());
    var row = new SystemRow.Builder(key, constraint.name(), key.upper() ? "maximum" : "minimum");
    var sizes = new DoubleSummaryStatistics();
    var weights = new DoubleSummaryStatistics();
    for (int node = key.node();
        node >= 0 && horizon.step(node) >= own.edges[period];
        node = horizon.parent(node)) {
      int slot = scenario * roster.nodes + node;
      for (Picked picked : own.terms) {
        double weight = key.sign() * constraint.weight(picked.term, horizon, node);
        Measure measure = Measure.of(picked.channel);
        if (picked.branches != null && weight != 0) {
          picked.branches.addTo(row, slot, weight);
          sizes.accept(Math.abs(weight));
        }
        for (var factor : picked.factors.entrySet()) {
          double full = weight * factor.getValue();
          if (full != 0) {
            row.use(factor.getKey(), picked.channel, measure.isByNode() ? node : slot, full);
            sizes.accept(Math.abs(full) * unitsPerMw(measure));
            weights.accept(Math.abs(full));
          }
        }
      }
    }
    row.unitsPerMw(sizes.getCount() == 0 ? 1 : sizes.getAverage());
    double rightSide = key.sign() * bound(constraint, period, key.upper());
    if (isEquality(constraint, period)) {
      return row.equalTo(rightSide);
    }
    boolean counts = own.terms.stream().allMatch(picked -> Measure.of(picked.channel).isByNode());
    if (counts && Double.isInfinite(constraint.penalty()) && weights.getMin() == weights.getMax()) {
      rightSide = weights.getMax() * Math.ceil(rightSide / weights.getMax() - ROUNDING);
    }
    return row.slacks(Slack.of(roster, RowKind.CONSTRAINT, key, constraint.penalty()))
        .atLeast(rightSide);
  }

  private double unitsPerMw(Measure measure) {
    double hours = horizon.stepMinutes() / 60;
    return switch (measure) {
      case ON -> 1 / STATUS_MW;
      case START -> hours / START_MW;
      case FUEL -> hours * HEAT_RATE;
      case LEVEL -> hours;
      default -> 1;
    };
  }
}
