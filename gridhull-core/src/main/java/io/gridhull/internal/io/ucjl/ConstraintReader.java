package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the user's own linear rules. */
final class ConstraintReader {
  private static final List<ConstraintPeriod> PERIODS =
      List.of(
          ConstraintPeriod.STEP,
          ConstraintPeriod.DAY,
          ConstraintPeriod.WEEK,
          ConstraintPeriod.MONTH,
          ConstraintPeriod.HORIZON);
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Fields root;
  private final Timing timing;
  private final Sections read;
  private final FuelReader fuels;
  private final Names products;
  private final Map<List<String>, Names> names = new HashMap<>();

  ConstraintReader(Fields root, Timing timing, Sections read, FuelReader fuels, Names products) {
    this.root = root;
    this.timing = timing;
    this.read = read;
    this.fuels = fuels;
    this.products = products;
  }

  List<Constraint> read() {
    List<Constraint> constraints = new ArrayList<>();
    root.members("Constraints")
        .forEach(
            (name, json) -> {
              Fields fields = root.child(json, Layout.CONSTRAINT, name);
              fields.buildInto(constraints, constraint(fields)::build);
            });
    return constraints;
  }

  private Constraint.Builder constraint(Fields fields) {
    Json list = fields.required("Terms");
    List<Json> items = list == null ? List.of() : list.items();
    List<ConstraintTerm> terms = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Fields term = fields.child(items.get(i), Layout.TERM, Integer.toString(i + 1));
      quantity(term).ifPresent(quantity -> term.buildInto(terms, term(term, quantity)::build));
    }
    if (!fields.has("Minimum") && !fields.has("Maximum")) {
      fields.warn("it has no minimum or maximum, so its value is only reported");
    }
    ConstraintPeriod period = period(fields);
    double penalty = fields.number("Penalty ($)", NumberRange.ANY, -1);
    return Constraint.builder(fields.name())
        .terms(terms)
        .period(period)
        .minimum(bound(fields, "Minimum", period, -NONE))
        .maximum(bound(fields, "Maximum", period, NONE))
        .penalty(penalty < 0 ? NONE : penalty);
  }

  private ConstraintPeriod period(Fields fields) {
    Json json = fields.get("Period");
    if (json == null) {
      return ConstraintPeriod.STEP;
    }
    if (json instanceof Json.Word word && Double.isNaN(word.asNumber())) {
      for (ConstraintPeriod period : PERIODS) {
        if (period.toString().equals(Text.fold(word.text()))) {
          return period;
        }
      }
    } else {
      double[] hours = fields.numbers("Period", NumberRange.POSITIVE);
      if (hours.length > 0) {
        return ConstraintPeriod.ofSteps(
            Arrays.stream(hours)
                .mapToInt(h -> Math.max(1, timing.wholeSteps(fields, "Period", h)))
                .toArray());
      }
    }
    fields.fault(
        "Period",
        "is "
            + json.describe()
            + "; use \"step\", \"day\", \"week\", \"month\", \"horizon\" or a number of hours");
    return ConstraintPeriod.STEP;
  }

  /** A bound that is a series, and not a list by period, is taken at each period's first step. */
  private Series bound(Fields fields, String key, ConstraintPeriod period, double none) {
    Json json = fields.get(key);
    if (json == null) {
      return Series.of(none);
    }
    if (!(json instanceof Json.Members)) {
      double[] values = Timing.numbers(fields, Text.quote(key), json, NumberRange.FINITE, none);
      if (values.length > 0) {
        return Series.of(values);
      }
      fields.fault(key, "is empty; give one number, or one for each period");
      return Series.of(none);
    }
    Series byNode = timing.bound(fields, key, NumberRange.FINITE, none);
    Horizon horizon = timing.horizon();
    int[] edges = fields.build(() -> period.edges(horizon));
    if (edges == null || byNode.size() == 1) {
      return byNode;
    }
    double[] byStep = new double[horizon.steps()];
    for (int n = 0; n < horizon.nodes(); n++) {
      byStep[horizon.step(n)] = byNode.at(n);
    }
    return Series.of(
        IntStream.range(0, edges.length - 1).mapToDouble(k -> byStep[edges[k]]).toArray());
  }

  private static Optional<TermQuantity> quantity(Fields term) {
    String word = term.text("Quantity");
    if (word == null) {
      return Optional.empty();
    }
    Optional<TermQuantity> found =
        Stream.of(TermQuantity.values())
            .filter(q -> Text.fold(q.name()).equals(Text.fold(word)))
            .findAny();
    if (found.isEmpty()) {
      term.fault(
          "Quantity",
          "is %s; use one of %s"
              .formatted(
                  Text.quote(word),
                  Stream.of(TermQuantity.values())
                      .map(q -> Text.fold(q.name()))
                      .collect(Collectors.joining(", "))));
    }
    return found;
  }

  private ConstraintTerm.Builder term(Fields term, TermQuantity quantity) {
    Fields where = term.section("Where", Layout.WHERE);
    List<String> picked = term.references("Names", nameable(quantity));
    if (term.has("Names") && picked.isEmpty()) {
      term.fault(
          "Names",
          "is empty, so the term picks nothing; name an object, or remove the key to take all");
    }
    if (term.get("Where") instanceof Json.Members members
        && !members.byKey().keySet().stream().allMatch(key -> Layout.WHERE.key(key) != null)) {
      term.fault("Where", "has a key that picks nothing; use \"Zone\", \"Category\" and \"Fuel\"");
    }
    return ConstraintTerm.builder(quantity)
        .coefficient(timing.series(term, "Coefficient", NumberRange.ANY, 1))
        .names(picked)
        .zone(read.zones.note(where.optionalText("Zone")))
        .category(read.categories.note(where.optionalText("Category")))
        .fuel(fuels.fuel(where))
        .pollutant(
            term.has("Pollutant") ? term.reference("Pollutant", fuels.pollutantNames()) : null)
        .product(term.has("Product") ? term.reference("Product", products) : null);
  }

  private Names nameable(TermQuantity quantity) {
    return switch (quantity) {
      case OUTPUT, ON, STARTS, FUEL, EMISSIONS -> declared("generator", "Generators");
      case RESERVE -> declared("generator or storage unit", "Generators", "Storage units");
      case CHARGE, DISCHARGE, LEVEL -> declared("storage unit", "Storage units");
      case FLOW -> declared("line or link", "Transmission lines", "Branches", "Links");
    };
  }

  private Names declared(String kind, String... sections) {
    return names.computeIfAbsent(
        List.of(sections),
        keys ->
            new Names(
                kind, keys.stream().flatMap(key -> root.members(key).keySet().stream()).toList()));
  }
}
