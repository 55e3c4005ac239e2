package io.gridhull.internal.explain;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.results.ConstraintFigures;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Constraint;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Why one unit is on, off or held at a limit at one node. */
final class UnitStory {
  /** How far on either side a run that the unit could have made is sought. */
  private static final double REACH_HOURS = 72;

  private final SolvedCase solved;
  private final Margins margins;
  private final Phrases say;
  private final Unit unit;
  private final int node;
  private final int step;

  /** The nodes through this one, by step; on a tree, its likeliest future. */
  private final int[] path;

  /** The unbroken spell on or off: its first step, and the step after its last. */
  private final int from;

  private final int to;
  private final List<String> lines = new ArrayList<>();

  private UnitStory(SolvedCase solved, Margins margins, Phrases say, Unit unit, int node) {
    this.solved = solved;
    this.margins = margins;
    this.say = say;
    this.unit = unit;
    this.node = node;
    Horizon horizon = solved.horizon;
    step = horizon.step(node);
    path = new int[horizon.steps()];
    for (int n = node; n >= 0; n = horizon.parent(n)) {
      path[horizon.step(n)] = n;
    }
    for (int t = step + 1; t < path.length; t++) {
      int parent = path[t - 1];
      path[t] =
          IntStream.range(0, horizon.childCount(parent))
              .mapToObj(i -> horizon.child(parent, i))
              .max(Comparator.comparingDouble(horizon::probability))
              .orElseThrow();
    }
    IntPredicate differs = t -> unit.on.applyAsDouble(path[t]) != unit.on.applyAsDouble(node);
    from = IntStream.range(0, step).filter(differs).max().orElse(-1) + 1;
    to = IntStream.range(step, path.length).filter(differs).findFirst().orElse(path.length);
  }

  /** Returns sentences without a full stop. */
  static List<String> of(SolvedCase solved, Margins margins, Phrases say, Unit unit, int node) {
    var story = new UnitStory(solved, margins, say, unit, node);
    story.tell(margins.of(unit).apply(node));
    return story.lines;
  }

  private void tell(Stance stance) {
    boolean off = stance.hold() == Hold.OFF || stance.hold() == Hold.OUT;
    lines.add(
        (off
                ? Text.quote(unit.name)
                    + " is "
                    + (unit.isCommitted() ? stance.hold().words : "idle")
                : say.stance(stance, node))
            + "; the price at its bus is "
            + say.price(stance.price()));
    List<String> tight = tightConstraints();
    lines.addAll(tight);
    if (stance.hold() == Hold.FREE
        && Double.isFinite(stance.offer())
        && tight.isEmpty()
        && solved.prices.areFound()) {
      lines.add(
          "None of its own limits binds: the prices are those of the best dispatch of this commitment, from which a schedule may differ within its gap");
    }
    margins.levies.on(unit, node).stream()
        .map(Levies.Levy::constraint)
        .distinct()
        .forEach(
            name ->
                lines.add("Its offer includes the price of the constraint " + Text.quote(name)));
    for (ReserveOffer offer : unit.reserveOffers) {
      double mw = solved.schedule.reserveMw(offer.product(), unit.name).at(node);
      if (mw > Margins.NEAR_MW) {
        lines.add("It holds " + Phrases.mw(mw) + " of the reserve " + Text.quote(offer.product()));
      }
    }
    if (unit.kind == Unit.Kind.STORAGE) {
      storage();
    } else if (!unit.isCommitted()) {
      lines.add(
          "It could give "
              + Phrases.mw(unit.capacityMw.applyAsDouble(node))
              + ", so "
              + Phrases.mw(unit.curtailedMw.applyAsDouble(node))
              + " is curtailed");
    } else if (stance.hold() != Hold.OUT && !isDictated(off)) {
      if (off) {
        whyOff(stance);
      } else {
        whyOn();
      }
    }
  }

  /** A constraint on statuses has no price once those are fixed, and none has in a market. */
  private List<String> tightConstraints() {
    List<String> found = new ArrayList<>();
    for (Constraint rule : solved.system.constraints()) {
      if (rule.terms().stream().anyMatch(term -> solved.system.picked(term).contains(unit.name))) {
        for (ConstraintFigures period : ConstraintFigures.of(solved, rule)) {
          int last = solved.horizon.step(period.node());
          boolean high = period.value() >= period.maximum() - Margins.NEAR_MW;
          if (period.firstStep() <= step
              && step <= last
              && path[last] == period.node()
              && (high || period.value() <= period.minimum() + Margins.NEAR_MW)) {
            found.add(
                "It counts in the constraint %s, which is %s its %s of %s"
                    .formatted(
                        Text.quote(rule.name()),
                        period.violation() > Margins.NEAR_MW ? "beyond" : "at",
                        high ? "maximum" : "minimum",
                        Figures.number(high ? period.maximum() : period.minimum())));
          }
        }
      }
    }
    return found;
  }

  private void storage() {
    StorageUnit store = solved.system.storageUnits().get(unit.index);
    double level = solved.ledger.get(Derived.LEVEL_MWH, unit.name).at(node);
    double value = solved.prices.storedEnergy(unit.name).applyAsDouble(node);
    lines.add(
        "After this step it holds %s of %s MWh%s"
            .formatted(
                Figures.number(level),
                Figures.number(store.maxLevelMwh().at(node)),
                level >= store.maxLevelMwh().at(node) - Margins.NEAR_MW
                    ? ", and is full"
                    : level <= store.minLevelMwh().at(node) + Margins.NEAR_MW
                        ? ", the least that it may"
                        : ""));
    if (Double.isFinite(value)) {
      lines.add(
          "Its stored energy is worth "
              + say.price(value)
              + ": it charges below that price and discharges above it, losses and costs apart");
    }
  }

  /** Adds the rule that leaves no choice of status, if there is one. */
  private boolean isDictated(boolean off) {
    FixedStatus fixed =
        unit.kind == Unit.Kind.THERMAL
            ? thermal().fixedStatus(node)
            : solved.system.combinedCyclePlants().get(unit.index).fixedStatus(node);
    if (fixed != FixedStatus.FREE) {
      lines.add(
          off
              ? "The case fixes it off in this step"
              : "The case says that it must run in this step");
      return true;
    }
    if (unit.kind == Unit.Kind.PLANT) {
      lines.add(
          "Its configuration is "
              + Text.quote(
                  solved
                      .configuration(solved.system.combinedCyclePlants().get(unit.index))
                      .apply(node)
                      .name()));
      return false;
    }
    InitialStatus initial = thermal().initialStatus();
    boolean inherited = from == 0 && (off ? !initial.isOn() : !initial.isOff());
    long before =
        (long) step
            - from
            + (!inherited ? 0 : initial.isFree() ? Integer.MAX_VALUE : initial.steps());
    int least = off ? thermal().minDownSteps() : thermal().minUpSteps();
    if (before > 0 && before < least) {
      lines.add(
          "It has been %s for %s, and its minimum %s time is %s"
              .formatted(
                  off ? "off" : "on",
                  say.hours((int) before),
                  off ? "down" : "up",
                  say.hours(least)));
      return off || inherited;
    }
    int previous = solved.horizon.parent(node);
    double lastMw = previous < 0 ? thermal().initialMw() : unit.outputMw.applyAsDouble(previous);
    if (!off
        && before > 0
        && !(previous < 0 && (initial.isFree() || thermal().initialPowerFree()))
        && lastMw > thermal().stopCapMw().at(node) + Margins.NEAR_MW) {
      lines.add(
          "It could not have stopped: it gave %s a step earlier, and can stop only from %s"
              .formatted(Phrases.mw(lastMw), Phrases.mw(thermal().stopCapMw().at(node))));
    }
    return false;
  }

  private ThermalUnit thermal() {
    return solved.system.thermalUnits().get(unit.index);
  }

  private double startCost(int at) {
    return unit.kind == Unit.Kind.THERMAL
        ? Fuelling.of(solved.system, thermal())
            .startCost(
                thermal().startupCost(),
                thermal().startupCost().entryAfter(Math.max(1, step - from)),
                at)
        : 0;
  }

  private void whyOn() {
    IntToDoubleFunction revenue = solved.revenue(unit);
    IntToDoubleFunction profit = n -> revenue.applyAsDouble(n) - unit.cost.applyAsDouble(n);
    double run = IntStream.range(from, to).mapToDouble(t -> profit.applyAsDouble(path[t])).sum();
    lines.add(
        "It runs from %s to %s, and over that run %s %s at these prices, starts included"
            .formatted(
                say.when(path[from]),
                say.when(path[to - 1]),
                run < -0.005 ? "loses" : "earns",
                say.money(Math.abs(run))));
    if (run >= -0.005
        && profit.applyAsDouble(node) < -0.005
        && unit.starts.applyAsDouble(node) == 0) {
      lines.add(
          "It loses "
              + say.money(-profit.applyAsDouble(node))
              + " in this step, but to stop it would have to ramp down, stay off for its minimum time and pay for a start");
    }
    if (run < -0.005 && solved.system.marketPrice().isEmpty()) {
      int tightest =
          IntStream.range(from, to)
              .mapToObj(t -> path[t])
              .min(Comparator.comparingDouble(this::spareMw))
              .orElseThrow();
      lines.add(
          spareMw(tightest) < 0
              ? "It is needed: without it, the units that are on would be %s short of load and upward reserve in %s"
                  .formatted(Phrases.mw(-spareMw(tightest)), say.when(tightest))
              : "Prices with the commitment fixed do not show what it saves in other units' starts, ramps and reserve, or on the network; a make-whole payment covers such a loss");
    }
  }

  /**
   * Returns by how much the other units could exceed load and upward reserve, the network apart.
   */
  private double spareMw(int at) {
    double mw = solved.committedMw(at) - solved.loadMw().applyAsDouble(at);
    mw -= Math.min(unit.capacityMw.applyAsDouble(at), margins.curves(unit).apply(at).maxMw());
    for (Unit other : solved.units) {
      mw += other.isCommitted() ? 0 : other.capacityMw.applyAsDouble(at);
    }
    for (Reserve product : solved.system.reserves()) {
      boolean online =
          product.type() == ReserveType.SPINNING || product.type() == ReserveType.REGULATION_UP;
      mw -= online && product.parent().isEmpty() ? product.amountMw().at(at) : 0;
    }
    return mw;
  }

  private void whyOff(Stance stance) {
    lines.add("At full output it would cost " + say.price(stance.offer()) + " on average");
    IntFunction<CostCurve> curves = margins.curves(unit);
    IntToDoubleFunction price = solved.prices.energy(unit.bus);
    int reach = (int) Math.ceil(REACH_HOURS / solved.stepHours);
    int first = Math.max(from, step - reach);
    int last = Math.min(to, step + reach);
    double[] sums = new double[last - first + 1];
    for (int t = first; t < last; t++) {
      sums[t - first + 1] =
          sums[t - first]
              + bestProfit(curves.apply(path[t]), price.applyAsDouble(path[t]) * solved.stepHours);
    }
    int least = Math.min(unit.kind == Unit.Kind.THERMAL ? thermal().minUpSteps() : 1, last - first);
    double best = Double.NEGATIVE_INFINITY;
    for (int a = first; a <= step; a++) {
      for (int b = Math.max(step + 1, Math.min(last, a + least)); b <= last; b++) {
        best = Math.max(best, sums[b - first] - sums[a - first]);
      }
    }
    double start = startCost(node);
    if (best <= 0) {
      lines.add(
          "No run through this step would cover its running costs: the best would lose "
              + say.money(-best));
    } else if (best <= start) {
      lines.add(
          "The best run through this step would earn %s, less than the %s that a start costs"
              .formatted(say.money(best), say.money(start)));
    } else {
      lines.add(
          "A run through this step would earn up to %s at these prices, ramps apart%s"
              .formatted(
                  say.money(best - start),
                  solved.system.marketPrice().isPresent()
                      ? " and minimum down times too"
                      : "; but its output would lower them, and push other units aside"));
    }
  }

  private static double bestProfit(CostCurve curve, double perMw) {
    int samples = 20;
    return DoubleStream.concat(
            IntStream.range(0, curve.points()).mapToDouble(curve::pointMw),
            IntStream.range(0, samples)
                .mapToDouble(i -> curve.minMw() + (curve.maxMw() - curve.minMw()) * i / samples))
        .map(mw -> perMw * mw - curve.costAt(mw))
        .max()
        .orElseThrow();
  }
}
