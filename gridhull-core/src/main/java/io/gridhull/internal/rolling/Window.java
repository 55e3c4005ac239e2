package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some steps of a problem as a problem of their own, with the state that the kept steps leave.
 * Every schedule of it continues those steps validly.
 */
public final class Window {

  private final KeptSteps kept;
  private final int from;
  private final int to;
  private final Span span;
  private final LastLevels levels;
  private final List<WindowCase> drafts = new ArrayList<>();

  /** One scenario, as far as it is built. */
  static final class WindowCase {
    final int scenario;
    final Case whole;
    final Case cut;
    final List<ThermalUnit> units;
    final List<CombinedCyclePlant> plants;
    final List<StorageUnit> stores;
    final List<Constraint> rules = new ArrayList<>();

    /** By the name of the unit whose trajectory each gives. */
    final Map<String, ProfiledUnit> standIns = new LinkedHashMap<>();

    WindowCase(int scenario, Case whole, Case cut) {
      this.scenario = scenario;
      this.whole = whole;
      this.cut = cut;
      units = new ArrayList<>(cut.thermalUnits());
      plants = new ArrayList<>(cut.combinedCyclePlants());
      stores = new ArrayList<>(cut.storageUnits());
    }
  }

  private Window(KeptSteps kept, int from, int to) {
    this.kept = kept;
    this.from = from;
    this.to = to;
    span = Span.of(kept.whole.horizon(), from, to);
    levels = new LastLevels(span, to);
    kept.whole
        .cases()
        .forEach(whole -> drafts.add(new WindowCase(drafts.size(), whole, span.cut(whole))));
  }

  /**
   * Returns steps whose end is open, and is steered along a course; empty if the state before them
   * already breaks a rule of the first.
   */
  public static Optional<Window> open(KeptSteps kept, int from, int to, Course course) {
    if (IntStream.range(0, kept.whole.cases().size())
        .anyMatch(s -> new Edge(kept, s, from).isDeadEnd())) {
      return Optional.empty();
    }
    var window = new Window(kept, from, to);
    for (WindowCase draft : window.drafts) {
      window.resume(draft, window.levels::reachableMwh);
      List<Budget> budgets = window.budgets(draft);
      budgets.forEach(budget -> draft.rules.add(budget.remainder()));
      if (to < kept.whole.horizon().steps()) {
        window.steer(draft, budgets, course);
      }
    }
    return Optional.of(window);
  }

  /**
   * Returns steps between kept ones. They end at the kept levels, and may use a share of the room
   * that a budget has left.
   */
  public static Window between(KeptSteps kept, int from, int to, double share) {
    var window = new Window(kept, from, to);
    for (WindowCase draft : window.drafts) {
      var end = new Edge(kept, draft.scenario, to);
      window.resume(
          draft,
          (unit, whole) ->
              to == whole.horizon().steps()
                  ? window.levels.reachableMwh(unit, whole)
                  : new double[] {end.levelMwh(unit), end.levelMwh(unit)});
      if (to < kept.whole.horizon().steps()) {
        draft.stores.replaceAll(unit -> unit.toBuilder().finalValuePerMwh(0).build());
      }
      window.budgets(draft).forEach(budget -> draft.rules.add(budget.between(share)));
    }
    return window;
  }

  /**
   * Makes steps {@link #between} others end in a state from which those go on; see {@link Joint}.
   */
  public Window joined() {
    if (to < kept.whole.horizon().steps()) {
      drafts.forEach(draft -> new Joint(kept, draft, span, from, to).impose());
    }
    return this;
  }

  /**
   * Returns a stretch that needs no kept step: it begins from free statuses and the course's
   * levels, and has the course's share of each budget. The steps from {@code split} on are its
   * lookahead.
   */
  public static Window piece(KeptSteps kept, int from, int split, int to, Course course) {
    var window = new Window(kept, from, to);
    for (WindowCase draft : window.drafts) {
      if (from > 0) {
        draft.units.replaceAll(Window::withoutHistory);
      }
      for (int i = 0; i < draft.stores.size(); i++) {
        StorageUnit unit = draft.whole.storageUnits().get(i);
        Course.Route route = course.of(draft.scenario, unit).orElse(null);
        double[] range = window.levels.reachableMwh(unit, draft.whole);
        boolean steered = route != null && to < draft.whole.horizon().steps();
        double initialMwh =
            from == 0
                ? unit.initialLevelMwh()
                : route != null
                    ? route.amount().applyAsDouble(from - 1)
                    : Math.max(
                        unit.minLevelMwh().at(from - 1),
                        Math.min(unit.maxLevelMwh().at(from - 1), unit.initialLevelMwh()));
        StorageUnit.Builder store =
            window.span.withLevels(
                draft.stores.get(i),
                initialMwh,
                route != null && steered
                    ? Math.max(range[0], route.amount().applyAsDouble(to - 1))
                    : range[0],
                range[1]);
        draft.stores.set(
            i,
            (route != null && steered
                    ? store.finalValuePerMwh(route.price().applyAsDouble(to - 1))
                    : store)
                .build());
      }
      List<Budget> budgets = window.budgets(draft);
      for (int c = 0; c < budgets.size(); c++) {
        draft.rules.add(
            budgets
                .get(c)
                .piece(split, course.of(draft.scenario, draft.whole.constraints().get(c))));
      }
    }
    return window;
  }

  /**
   * Returns a relaxation of some steps that holds whatever comes before them; empty if the problem
   * has a history that cannot be left open.
   */
  public static Optional<Scenarios> fromAnyState(KeptSteps kept, int from, int to) {
    if (kept.whole.cases().stream()
        .anyMatch(
            c ->
                !c.storageUnits().isEmpty()
                    || !c.combinedCyclePlants().isEmpty()
                    || c.thermalUnits().stream()
                        .anyMatch(
                            unit ->
                                unit.startupTrajectoryMw().size()
                                        + unit.shutdownTrajectoryMw().size()
                                    > 0))) {
      return Optional.empty();
    }
    var window = new Window(kept, from, to);
    window.drafts.forEach(draft -> draft.units.replaceAll(Window::withoutHistory));
    return Optional.of(window.problem());
  }

  private static ThermalUnit withoutHistory(ThermalUnit unit) {
    return unit.toBuilder()
        .initialStatus(InitialStatus.free())
        .initialMw(0)
        .initialPowerFree(false)
        .build();
  }

  private void resume(WindowCase draft, BiFunction<StorageUnit, Case, double[]> lastLevels) {
    var edge = new Edge(kept, draft.scenario, from);
    for (int g = 0; g < draft.units.size(); g++) {
      ThermalUnit unit = draft.whole.thermalUnits().get(g);
      draft.units.set(g, edge.resume(g, draft.units.get(g), span));
      List<Double> rest = edge.trajectoryMw(unit);
      if (!rest.isEmpty()) {
        Series mw = span.series(t -> t < rest.size() ? rest.get(t) : 0);
        draft.standIns.put(
            unit.name(),
            ProfiledUnit.builder(unit.name() + KeptSteps.STAND_IN, unit.bus())
                .minMw(mw)
                .maxMw(mw)
                .build());
      }
    }
    draft.plants.replaceAll(edge::resume);
    for (int i = 0; i < draft.stores.size(); i++) {
      StorageUnit unit = draft.whole.storageUnits().get(i);
      double[] range = lastLevels.apply(unit, draft.whole);
      draft.stores.set(
          i,
          span.withLevels(draft.stores.get(i), edge.levelMwh(unit), range[0], range[1])
              .inflowMw(edge.inflowMw(unit, span))
              .build());
    }
  }

  private List<Budget> budgets(WindowCase draft) {
    return draft.whole.constraints().stream()
        .map(
            rule ->
                new Budget(
                    kept,
                    draft.scenario,
                    rule,
                    Span.each(span.terms(rule), term -> withStandIns(term, draft)),
                    from,
                    to))
        .toList();
  }

  private static ConstraintTerm withStandIns(ConstraintTerm term, WindowCase draft) {
    if (term.quantity() != TermQuantity.OUTPUT || draft.standIns.isEmpty()) {
      return term;
    }
    List<String> names =
        draft.whole.picked(term).stream()
            .flatMap(
                name ->
                    draft.standIns.containsKey(name)
                        ? Stream.of(name, name + KeptSteps.STAND_IN)
                        : Stream.of(name))
            .toList();
    return ConstraintTerm.builder(TermQuantity.OUTPUT)
        .coefficient(term.coefficient())
        .names(names)
        .build();
  }

  /** The rules that steer come after the problem's own, which so keep their positions. */
  private void steer(WindowCase draft, List<Budget> budgets, Course course) {
    for (int c = 0; c < budgets.size(); c++) {
      Budget budget = budgets.get(c);
      course
          .of(draft.scenario, draft.whole.constraints().get(c))
          .ifPresent(route -> draft.rules.addAll(budget.steering(route, course.from)));
    }
    draft.stores.replaceAll(
        unit ->
            course
                .of(draft.scenario, unit)
                .map(route -> levels.steered(unit, route, draft.rules))
                .orElse(unit));
  }

  /** Starts a rule on an object's quantity in the last step, in MW or MWh. */
  public static Constraint.Builder atEnd(
      Span span, String name, TermQuantity quantity, String object) {
    double weight = quantity == TermQuantity.LEVEL ? 1 : 60 / span.horizon().stepMinutes();
    return Constraint.builder(name)
        .period(ConstraintPeriod.HORIZON)
        .terms(
            List.of(
                ConstraintTerm.builder(quantity)
                    .names(List.of(object))
                    .coefficient(span.series(t -> t == span.horizon().steps() - 1 ? weight : 0))
                    .build()));
  }

  /** Returns where the periods of a constraint of the whole problem begin. */
  public int[] edges(int scenario, int constraint) {
    return kept.edges(kept.whole.cases().get(scenario).constraints().get(constraint).period());
  }

  public Span span() {
    return span;
  }

  /** Returns whether it has a generator that the whole problem lacks. */
  public boolean hasStandIns() {
    return drafts.stream().anyMatch(draft -> !draft.standIns.isEmpty());
  }

  public Scenarios problem() {
    return Scenarios.of(drafts.stream().map(this::build).toList());
  }

  private Case build(WindowCase draft) {
    Collection<ProfiledUnit> standIns = draft.standIns.values();
    // A stand-in's output counts as capacity, which a trajectory does not.
    UnaryOperator<Reserve> raised =
        product ->
            product.type() != ReserveType.CAPACITY || standIns.isEmpty()
                ? product
                : product.toBuilder()
                    .amountMw(
                        span.series(
                            t ->
                                product.amountMw().at(t)
                                    + standIns.stream()
                                        .mapToDouble(unit -> unit.maxMw().at(t))
                                        .sum()))
                    .build();
    return draft.cut.toBuilder()
        .thermalUnits(draft.units)
        .combinedCyclePlants(draft.plants)
        .storageUnits(draft.stores)
        .constraints(draft.rules)
        .profiledUnits(
            Stream.concat(draft.cut.profiledUnits().stream(), standIns.stream()).toList())
        .reserves(Span.each(draft.cut.reserves(), raised))
        .build();
  }

  /** Returns the kept steps as schedules of this window, the first ones replaced by packed ones. */
  public List<Schedule> schedules(byte[] instead) {
    List<Schedule.Builder> builders = kept.schedules(from, to, instead);
    for (WindowCase draft : drafts) {
      Schedule.Builder schedule = builders.get(draft.scenario);
      draft.standIns.forEach(
          (name, standIn) -> {
            Series total = schedule.build().get(Quantity.OUTPUT_MW, name);
            schedule
                .set(Quantity.OUTPUT_MW, standIn.name(), standIn.maxMw())
                .set(
                    Quantity.OUTPUT_MW,
                    name,
                    span.series(t -> total.at(t) - standIn.maxMw().at(t)));
          });
    }
    return builders.stream().map(Schedule.Builder::build).toList();
  }
}
