package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One constraint of one scenario, cut to the steps from {@code from} up to {@code to}. */
final class Budget {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Sums of kept steps miss a bound that they met by at most this share, from rounding. */
  private static final double ROUNDING = 1e-9;

  /**
   * The price of going further: from so many widths past the planned amount, it is higher by so
   * many times the plan's price. A price alone would swing between all and nothing.
   */
  private static final double[][] RISES = {{-1, 0.7}, {-0.15, 0.27}, {0, 0.06}, {0.15, 0.5}};

  private final Constraint rule;
  private final Case system;
  private final List<ConstraintTerm> terms;
  private final double[] use;
  private final int[] edges;
  private final int from;
  private final int to;

  /** Gives a bound for the steps from {@code first} up to {@code end} of a period. */
  private interface Share {
    double of(int period, int first, int end, double bound);
  }

  Budget(
      KeptSteps kept, int scenario, Constraint rule, List<ConstraintTerm> terms, int from, int to) {
    this.rule = rule;
    this.terms = terms;
    this.from = from;
    this.to = to;
    system = kept.whole.cases().get(scenario);
    use = kept.get(scenario, KeptSteps.State.USE, rule.name());
    edges = kept.edges(rule.period());
  }

  private double used(int first, int end) {
    return Arrays.stream(use, first, end).sum();
  }

  private int periodOf(int step) {
    int found = Arrays.binarySearch(edges, step);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * Returns the rule with what the earlier steps have left, and no limit that later ones can mend.
   */
  Constraint remainder() {
    boolean onlyGrows = terms.stream().allMatch(this::onlyGrows);
    return cut(
        to,
        (period, first, end, bound) ->
            end < edges[period + 1] ? -NONE : bound - used(edges[period], first),
        (period, first, end, bound) ->
            end < edges[period + 1] && !onlyGrows
                ? NONE
                : tidy(bound, bound - used(edges[period], first)));
  }

  private static double tidy(double bound, double left) {
    return left < 0 && left > -1e-6 - ROUNDING * Math.abs(bound) ? 0 : left;
  }

  private boolean onlyGrows(ConstraintTerm term) {
    return !term.coefficient().anyMatch(weight -> weight < 0)
        && term.quantity() != TermQuantity.FLOW
        && (term.quantity() != TermQuantity.OUTPUT
            || system.profiledUnits().stream()
                .noneMatch(unit -> unit.minMw().anyMatch(mw -> mw < 0)));
  }

  /**
   * Returns the rule with what the steps use now, and a share of the room of any period that they
   * share.
   */
  Constraint between(double share) {
    Share room =
        (period, first, end, bound) ->
            end - first == edges[period + 1] - edges[period]
                ? bound
                : used(first, end) + share * (bound - used(edges[period], edges[period + 1]));
    return cut(
        to, room, (period, first, end, bound) -> tidy(bound, room.of(period, first, end, bound)));
  }

  /** Returns the rule with the planned share of each period, apart before and after a step. */
  Constraint piece(int split, Optional<Course.Route> route) {
    Share planned =
        (period, first, end, bound) -> {
          double length = edges[period + 1] - edges[period];
          double room =
              bound - route.map(path -> path.sum(edges[period], edges[period + 1])).orElse(0.0);
          return end - first == length
              ? bound
              : route.map(path -> path.sum(first, end)).orElse(0.0) + room * (end - first) / length;
        };
    return cut(split, planned, planned);
  }

  private Constraint cut(int split, Share least, Share most) {
    int[] cuts =
        IntStream.concat(
                IntStream.of(from, split, to),
                IntStream.of(edges).filter(edge -> edge > from && edge < to))
            .sorted()
            .distinct()
            .toArray();
    int[] lengths = new int[cuts.length - 1];
    double[] minimum = new double[lengths.length];
    double[] maximum = new double[lengths.length];
    for (int k = 0; k < lengths.length; k++) {
      int period = periodOf(cuts[k]);
      lengths[k] = cuts[k + 1] - cuts[k];
      maximum[k] = most.of(period, cuts[k], cuts[k + 1], rule.maximum().at(period));
      minimum[k] =
          Math.min(maximum[k], least.of(period, cuts[k], cuts[k + 1], rule.minimum().at(period)));
    }
    return rule.toBuilder()
        .terms(terms)
        .period(
            rule.period().equals(ConstraintPeriod.STEP)
                ? rule.period()
                : ConstraintPeriod.ofSteps(lengths))
        .minimum(Series.of(minimum))
        .maximum(Series.of(maximum))
        .build();
  }

  /** Returns soft rules that price the steps' part of a period which goes on after them. */
  List<Constraint> steering(Course.Route route, int plannedFrom) {
    int period = periodOf(to - 1);
    int end = edges[period + 1];
    double price = route.price().applyAsDouble(to - 1);
    if (end == to || price == 0) {
      return List.of();
    }
    int first = Math.max(from, edges[period]);
    int since = Math.min(first, Math.max(plannedFrom, edges[period]));
    double share = (double) (to - first) / (end - first);
    double planned =
        route.sum(first, to)
            + Math.min(1, 2 * share) * (route.sum(since, first) - used(since, first));
    double width = Math.max(Math.abs(planned), share * Math.abs(route.sum(first, end)));
    List<Constraint> rules = new ArrayList<>();
    for (double[] rise : RISES) {
      double bound = planned + Math.signum(price) * rise[0] * width;
      double none = Math.signum(price) * NONE;
      Constraint.Builder soft =
          Constraint.builder(rule.name() + " on course " + rules.size())
              .terms(terms)
              .penalty(rise[1] * Math.abs(price))
              .period(
                  first == from
                      ? ConstraintPeriod.HORIZON
                      : ConstraintPeriod.ofSteps(first - from, to - first));
      Series bounds = first == from ? Series.of(bound) : Series.of(none, bound);
      if (price > 0) {
        rules.add(soft.maximum(bounds).build());
      } else {
        rules.add(soft.minimum(bounds).build());
      }
    }
    return rules;
  }
}
