package io.gridhull.internal.planning;

import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Plans reservoirs and budgets by one linear program over all that is left of the horizon.
 *
 * <p>A small problem is relaxed as it is. A larger one loses its reserves and whatever ties a
 * unit's steps together, and a still larger one keeps one step in every few, which stands for them
 * all. Sampling keeps the peaks and troughs that a mean would level.
 */
public final class CoarsePass {
  /**
   * Devices times steps, up to which the program is exact, and to which it is otherwise thinned.
   */
  private static final int EXACT_SIZE = 6000;

  private static final int COARSE_SIZE = 30_000;

  /** Makes a hard rule soft, so that a program that only resembles the problem still has prices. */
  private static final double ELASTIC_PENALTY = 1e5;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Scenarios rest;
  private final int steps;
  private final int stride;

  private CoarsePass(Scenarios rest) {
    this.rest = rest;
    steps = rest.horizon().steps();
    int least = (int) Math.min(steps, (size(rest, steps) + COARSE_SIZE - 1) / COARSE_SIZE);
    // A stride that shares no factor with a week visits every hour of it in turn.
    stride =
        IntStream.iterate(Math.max(1, least), k -> k + 1)
            .filter(k -> k % 2 * (k % 3) * (k % 7) > 0)
            .findFirst()
            .orElseThrow();
  }

  private static long size(Scenarios problem, int steps) {
    return (long) steps
        * problem.cases().stream()
            .mapToInt(
                c ->
                    c.thermalUnits().size()
                        + c.storageUnits().size()
                        + (c.profiledUnits().size() + c.links().size()) / 4
                        + c.combinedCyclePlants().stream()
                            .mapToInt(plant -> plant.configurations().size())
                            .sum()
                        + 1)
            .sum();
  }

  /** Returns whether planning so many steps is quick enough to do before every window. */
  public static boolean isQuick(Scenarios problem, int steps) {
    return size(problem, steps) <= EXACT_SIZE / 2;
  }

  /** Returns whether a storage unit can hold energy for longer than so many steps. */
  public static boolean outlasts(StorageUnit unit, Horizon horizon, int steps) {
    DoubleSummaryStatistics level = statistics(unit.maxLevelMwh());
    double rateMw = statistics(unit.maxDischargeMw()).getAverage();
    return level.getMax() - statistics(unit.minLevelMwh()).getMin()
        > rateMw * steps * horizon.stepMinutes() / 60;
  }

  private static DoubleSummaryStatistics statistics(Series series) {
    return IntStream.range(0, series.size()).mapToDouble(series::at).summaryStatistics();
  }

  /**
   * Returns the course of what is left of a problem, or none if the program has no optimum.
   *
   * @param from the step of the whole horizon at which the rest begins
   * @param isLong whether a storage unit needs a route
   */
  public static Course plan(
      Scenarios rest, int from, Predicate<StorageUnit> isLong, Deadline deadline) {
    var pass = new CoarsePass(rest);
    Scenarios coarse = Scenarios.of(Span.each(rest.cases(), pass::coarse));
    try (var plan = new LinearPlan(coarse)) {
      return plan.relax(deadline) ? pass.course(coarse, plan, from, isLong) : Course.NONE;
    }
  }

  private Course course(
      Scenarios coarse, LinearPlan plan, int from, Predicate<StorageUnit> isLong) {
    var course = new Course(from);
    int last = coarse.horizon().steps() - 1;
    IntUnaryOperator block = t -> Math.min(last, (t - from) / stride);
    for (int s = 0; s < rest.cases().size(); s++) {
      List<StorageUnit> stores = rest.cases().get(s).storageUnits();
      for (int i = 0; i < stores.size(); i++) {
        StorageUnit unit = stores.get(i);
        if (unit.cyclic() || (isLong.test(unit) && outlasts(unit, rest.horizon(), stride - 1))) {
          Course.Route route = plan.storage(s, i);
          double initialMwh =
              unit.cyclic() ? route.amount().applyAsDouble(last) : unit.initialLevelMwh();
          course.put(
              s,
              unit,
              new Course.Route(
                  t -> {
                    int k = block.applyAsInt(t);
                    double before = k == 0 ? initialMwh : route.amount().applyAsDouble(k - 1);
                    double share =
                        t - from == steps - 1 ? 1 : Math.min(1, (t - from + 1.0) / stride - k);
                    return before + share * (route.amount().applyAsDouble(k) - before);
                  },
                  t -> stride * route.price().applyAsDouble(block.applyAsInt(t))));
        }
      }
      List<Constraint> rules = coarse.cases().get(s).constraints();
      for (int c = 0; c < rules.size(); c++) {
        if (!rules.get(c).period().equals(ConstraintPeriod.STEP)) {
          Course.Route route = plan.constraint(s, c);
          course.put(
              s,
              rules.get(c),
              new Course.Route(
                  t -> route.amount().applyAsDouble(block.applyAsInt(t)) / stride,
                  t -> stride * route.price().applyAsDouble(block.applyAsInt(t))));
        }
      }
    }
    return course;
  }

  /** A sampled step moves the energy of a whole stride, and has the costs of one step. */
  private Case coarse(Case system) {
    int blocks = Math.max(1, Math.round((float) steps / stride));
    var span =
        new Span(
            Horizon.chain(blocks, stride * system.horizon().stepMinutes()),
            k -> Math.min(steps - 1, k * stride + stride / 2));
    Case cut = span.cut(system);
    boolean isExact = size(rest, steps) <= EXACT_SIZE;
    boolean hasReserves =
        isExact
            || system.marketPrice().isPresent()
            || system.constraints().stream()
                .flatMap(rule -> rule.terms().stream())
                .anyMatch(term -> term.product().isPresent());
    UnaryOperator<List<ReserveOffer>> offers = own -> hasReserves ? own : List.of();
    List<StorageUnit> stores = new ArrayList<>();
    for (StorageUnit unit : system.storageUnits()) {
      stores.add(
          store(unit, cut.storageUnits().get(stores.size()), span)
              .reserveOffers(offers.apply(unit.reserveOffers()))
              .build());
    }
    return cut.toBuilder()
        .storageUnits(stores)
        .reserves(hasReserves ? cut.reserves() : List.of())
        .contingencies(isExact ? cut.contingencies() : List.of())
        .thermalUnits(
            Span.each(
                cut.thermalUnits(),
                unit ->
                    isExact
                        ? unit
                        : timeless(unit).reserveOffers(offers.apply(unit.reserveOffers())).build()))
        .profiledUnits(
            Span.each(
                cut.profiledUnits(),
                unit -> unit.toBuilder().reserveOffers(offers.apply(unit.reserveOffers())).build()))
        .combinedCyclePlants(
            Span.each(
                cut.combinedCyclePlants(),
                plant ->
                    stride == 1
                        ? plant.toBuilder()
                            .reserveOffers(offers.apply(plant.reserveOffers()))
                            .build()
                        : timeless(plant)
                            .reserveOffers(offers.apply(plant.reserveOffers()))
                            .build()))
        .constraints(
            system.constraints().stream()
                .flatMap(rule -> rule(rule, system.horizon(), span).stream())
                .toList())
        .build();
  }

  private static ThermalUnit.Builder timeless(ThermalUnit unit) {
    Series none = Series.of(NONE);
    return unit.toBuilder()
        .rampUpMw(NONE)
        .rampDownMw(NONE)
        .startCapMw(none)
        .stopCapMw(none)
        .stopCapWithSpinningMw(none)
        .minUpSteps(1)
        .minDownSteps(1)
        .startupCost(SwitchingCost.of(0))
        .shutdownCost(SwitchingCost.of(0))
        .startupTrajectoryMw(List.of())
        .shutdownTrajectoryMw(List.of())
        .initialStatus(InitialStatus.free())
        .initialMw(0)
        .initialPowerFree(false);
  }

  private static CombinedCyclePlant.Builder timeless(CombinedCyclePlant plant) {
    List<Configuration> all = plant.configurations();
    return plant.toBuilder()
        .turbines(
            Span.each(
                plant.turbines(),
                turbine ->
                    Turbine.builder(turbine.name())
                        .initialStatus(turbine.initialStatus())
                        .available(turbine.available())
                        .build()))
        .configurations(
            Span.each(
                all.subList(1, all.size()),
                c ->
                    Configuration.builder(c.name())
                        .turbines(c.turbines())
                        .curves(c.curves())
                        .build()))
        .transitions(
            Span.each(
                plant.transitions(), move -> Transition.builder(move.from(), move.to()).build()));
  }

  private StorageUnit.Builder store(StorageUnit unit, StorageUnit cut, Span span) {
    StorageUnit.Builder store =
        span.withLevels(
            cut, unit.initialLevelMwh(), unit.finalMinLevelMwh(), unit.finalMaxLevelMwh());
    int blocks = span.horizon().steps();
    return stride == 1
        ? store
        : store
            .inflowMw(
                span.series(
                    k ->
                        IntStream.range(k * stride, k == blocks - 1 ? steps : (k + 1) * stride)
                                .mapToDouble(unit.inflowMw()::at)
                                .sum()
                            / stride))
            .lossFactor(span.series(k -> 1 - Math.pow(1 - cut.lossFactor().at(k), stride)))
            .downstream(
                unit.downstream()
                    .map(route -> route.withDelaySteps(route.delaySteps() / stride))
                    .orElse(null))
            .chargeStartupCost(0)
            .dischargeStartupCost(0)
            .finalValuePerMwh(unit.finalValuePerMwh() / stride);
  }

  /** Returns a rule on the sampled steps, unless its periods are too short to be sampled. */
  private Optional<Constraint> rule(Constraint rule, Horizon horizon, Span span) {
    double penalty = Double.isFinite(rule.penalty()) ? rule.penalty() : ELASTIC_PENALTY;
    Constraint.Builder coarse = rule.toBuilder().terms(span.terms(rule)).penalty(penalty);
    if (rule.period().equals(ConstraintPeriod.STEP)) {
      return Optional.of(
          coarse.minimum(span.cut(rule.minimum())).maximum(span.cut(rule.maximum())).build());
    }
    int[] edges = rule.period().edges(horizon);
    if (stride > 1 && (edges.length - 1) * 2 * stride > steps) {
      return Optional.empty();
    }
    int blocks = span.horizon().steps();
    IntUnaryOperator edge =
        p ->
            p == edges.length - 1
                ? blocks
                : Math.min(blocks, Math.round((float) edges[p] / stride));
    int[] periods =
        IntStream.range(0, edges.length - 1)
            .filter(p -> edge.applyAsInt(p + 1) > edge.applyAsInt(p))
            .toArray();
    Function<Series, Series> bound =
        given ->
            Series.of(
                IntStream.of(periods)
                    .mapToDouble(
                        p ->
                            given.at(p)
                                * (edge.applyAsInt(p + 1) - edge.applyAsInt(p))
                                * stride
                                / (edges[p + 1] - edges[p]))
                    .toArray());
    List<ConstraintTerm> terms =
        Span.each(
            span.terms(rule),
            term ->
                switch (term.quantity()) {
                  case OUTPUT, ON, RESERVE, CHARGE, DISCHARGE, FLOW, STARTS -> term;
                  case FUEL, EMISSIONS, LEVEL ->
                      term.toBuilder()
                          .coefficient(span.series(k -> stride * term.coefficient().at(k)))
                          .build();
                });
    return Optional.of(
        coarse
            .terms(terms)
            .penalty(penalty / stride)
            .period(
                ConstraintPeriod.ofSteps(
                    IntStream.of(periods)
                        .map(p -> edge.applyAsInt(p + 1) - edge.applyAsInt(p))
                        .toArray()))
            .minimum(bound.apply(rule.minimum()))
            .maximum(bound.apply(rule.maximum()))
            .build());
  }
}
