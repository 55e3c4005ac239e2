package io.gridhull.internal.rolling;

import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Downstream;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a window must end in for the kept steps after it to stay valid: the statuses that their
 * minimum times rest on, outputs from which they can ramp, and the same water under way. It cannot
 * say everything, so whoever joins the two verifies the result.
 */
public final class Joint {
  /** What a step in another configuration than the wanted one costs, for each MW of the plant. */
  private static final double DETERRENT_PER_MW = 500;

  private final KeptSteps kept;
  private final Window.WindowCase draft;
  private final Span span;
  private final int from;
  private final int to;

  Joint(KeptSteps kept, Window.WindowCase draft, Span span, int from, int to) {
    this.kept = kept;
    this.draft = draft;
    this.span = span;
    this.from = from;
    this.to = to;
  }

  void impose() {
    for (int g = 0; g < draft.units.size(); g++) {
      draft.units.set(g, unit(draft.whole.thermalUnits().get(g), draft.units.get(g)));
    }
    draft.plants.replaceAll(this::plant);
    draft.stores.forEach(this::release);
  }

  private double[] values(Object what, String name) {
    return kept.get(draft.scenario, what, name);
  }

  /** Returns the first step whose status the next switch after the window needs as it is. */
  private int firstNeeded(IntPredicate isOn, int minUpSteps, int minDownSteps) {
    boolean on = isOn.test(to - 1);
    int least = on ? minUpSteps : minDownSteps;
    int next = to;
    while (next < draft.whole.horizon().steps() && next < to + least && isOn.test(next) == on) {
      next++;
    }
    return next == draft.whole.horizon().steps() ? to - 1 : Math.min(to - 1, next - least);
  }

  private ThermalUnit unit(ThermalUnit whole, ThermalUnit unit) {
    double[] on = values(Quantity.IS_ON, unit.name());
    int falling = whole.shutdownTrajectoryMw().size();
    int first =
        Math.min(
            firstNeeded(t -> on[t] > 0.5, whole.minUpSteps(), whole.minDownSteps()),
            to - 1 - falling);
    if (on[to - 1] > 0.5 && on[to] > 0.5) {
      ramp(
          unit.name(),
          unit.reserveOffers(),
          whole.curve(to - 1),
          whole.rampUpMw(),
          whole.rampDownMw(draft.whole.horizon(), to));
    } else if (on[to - 1] > 0.5 && !whole.isOut(to)) {
      limit(
          unit.name(),
          whole.curve(to - 1),
          0,
          Math.min(whole.stopCapMw().at(to), whole.stopCapWithSpinningMw().at(to)));
      spinning(whole);
    }
    return unit.toBuilder()
        .fixedStatuses(
            span.statuses(
                t ->
                    from + t < first || unit.fixedStatus(t) != FixedStatus.FREE
                        ? unit.fixedStatus(t)
                        : on[from + t] > 0.5 ? FixedStatus.ON : FixedStatus.OFF))
        .build();
  }

  /** Before a stop, spinning reserve shares the shut-down limit with the output. */
  private void spinning(ThermalUnit unit) {
    Constraint.Builder rule =
        Window.atEnd(span, unit.name() + " stops", TermQuantity.OUTPUT, unit.name());
    List<ConstraintTerm> terms = new ArrayList<>(rule.build().terms());
    for (Reserve product : draft.whole.reserves()) {
      if (product.type() == ReserveType.SPINNING
          && unit.reserveOffers().stream()
              .anyMatch(offer -> offer.product().equals(product.name()))) {
        terms.add(
            ConstraintTerm.builder(TermQuantity.RESERVE)
                .product(product.name())
                .names(List.of(unit.name()))
                .coefficient(terms.get(0).coefficient())
                .build());
      }
    }
    double capMw = unit.stopCapWithSpinningMw().at(to);
    if (terms.size() > 1 && capMw < unit.maxMw(to - 1)) {
      draft.rules.add(rule.terms(terms).maximum(Series.of(capMw)).build());
    }
  }

  private void ramp(
      String name, List<ReserveOffer> offers, CostCurve last, double upMw, double downMw) {
    ToDoubleFunction<ReserveType> held =
        type -> Edge.heldMw(kept, draft.scenario, name, offers, to, type);
    double nextMw = values(Quantity.OUTPUT_MW, name)[to];
    limit(
        name,
        last,
        nextMw
            + held.applyAsDouble(ReserveType.SPINNING)
            + held.applyAsDouble(ReserveType.REGULATION_UP)
            - upMw,
        nextMw - held.applyAsDouble(ReserveType.REGULATION_DOWN) + downMw);
  }

  private void limit(String name, CostCurve last, double leastMw, double mostMw) {
    Constraint.Builder rule = Window.atEnd(span, name + " goes on", TermQuantity.OUTPUT, name);
    if (leastMw > last.minMw()) {
      rule.minimum(Series.of(Math.min(last.maxMw(), Math.min(leastMw, mostMw))));
    }
    if (mostMw < last.maxMw()) {
      rule.maximum(Series.of(Math.max(last.minMw(), mostMw)));
    }
    if (leastMw > last.minMw() || mostMw < last.maxMw()) {
      draft.rules.add(rule.build());
    }
  }

  private CombinedCyclePlant plant(CombinedCyclePlant plant) {
    double[] position = values(Quantity.CONFIGURATION, plant.name());
    IntFunction<Configuration> at = t -> plant.configurations().get((int) Math.round(position[t]));
    int first =
        plant.turbines().stream()
            .mapToInt(
                turbine ->
                    firstNeeded(
                        t -> at.apply(t).turbines().contains(turbine.name()),
                        turbine.minUpSteps(),
                        turbine.minDownSteps()))
            .min()
            .orElse(to - 1);
    Configuration last = at.apply(to - 1);
    Optional<Transition> move =
        plant.transitions().stream()
            .filter(t -> t.from().equals(last.name()) && t.to().equals(at.apply(to).name()))
            .findAny();
    ramp(
        plant.name(),
        plant.reserveOffers(),
        last.curve(to - from - 1),
        move.map(Transition::rampUpMw).orElse(last.rampUpMw()),
        move.map(Transition::rampDownMw).orElse(last.rampDownMw()));
    return drawnTo(plant, span, t -> from + t < first ? -1 : (int) Math.round(position[from + t]));
  }

  /**
   * Returns a plant to which any configuration but the wanted one is very dear. The model can
   * dictate no configuration, and this still lets an outage have its way.
   *
   * @param wanted gives a configuration's position by step, or -1 for any
   */
  public static CombinedCyclePlant drawnTo(
      CombinedCyclePlant plant, Span span, IntUnaryOperator wanted) {
    double deterrent =
        DETERRENT_PER_MW
            * plant.configurations().stream().mapToDouble(c -> c.curve(0).maxMw()).max().orElse(0);
    List<Configuration> configurations = new ArrayList<>();
    for (int k = 1; k < plant.configurations().size(); k++) {
      List<CostCurve> curves = new ArrayList<>();
      for (int t = 0; t < span.horizon().steps(); t++) {
        int aim = wanted.applyAsInt(t);
        // Being off has no cost to raise, so the wanted configuration earns instead.
        curves.add(
            shifted(
                plant.configurations().get(k).curve(t),
                aim == k ? -deterrent : aim == 0 ? deterrent : 0));
      }
      configurations.add(plant.configurations().get(k).toBuilder().curves(curves).build());
    }
    return plant.toBuilder().configurations(configurations).build();
  }

  /** Returns a curve that is dearer by a constant. */
  public static CostCurve shifted(CostCurve curve, double cost) {
    Function<IntToDoubleFunction, double[]> points =
        value -> IntStream.range(0, curve.points()).mapToDouble(value).toArray();
    return cost == 0
        ? curve
        : CostCurve.piecewise(
                points.apply(curve::pointMw), points.apply(i -> curve.pointCost(i) + cost))
            .withQuadraticCoefficient(curve.quadraticCoefficient())
            .withFuelMmbtu(points.apply(curve::pointFuelMmbtu));
  }

  /** Holds the discharge whose water arrives after the window. */
  private void release(StorageUnit unit) {
    int first = to - from - unit.downstream().map(Downstream::delaySteps).orElse(0);
    double[] mw = values(Quantity.DISCHARGE_MW, unit.name());
    if (first < to - from) {
      draft.rules.add(
          Constraint.builder(unit.name() + " releases")
              .terms(
                  List.of(
                      ConstraintTerm.builder(TermQuantity.DISCHARGE)
                          .names(List.of(unit.name()))
                          .build()))
              .minimum(span.series(t -> t < first ? Double.NEGATIVE_INFINITY : mw[from + t]))
              .maximum(span.series(t -> t < first ? Double.POSITIVE_INFINITY : mw[from + t]))
              .build());
    }
  }
}
