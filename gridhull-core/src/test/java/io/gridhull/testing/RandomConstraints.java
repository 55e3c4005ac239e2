package io.gridhull.testing;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Draws users' rules whose bounds are near what a schedule would come to without them. */
final class RandomConstraints {
  private RandomConstraints() {}

  static List<Constraint> of(long seed, Case system) {
    var dice = new Dice(seed);
    List<Constraint> rules = new ArrayList<>();
    for (int wanted = dice.whole(1, 3); rules.size() < wanted; ) {
      TermQuantity quantity = dice.pick(List.of(TermQuantity.values()));
      term(dice, system, quantity)
          .ifPresent(term -> rules.add(rule(dice, system, "rule" + rules.size(), term)));
    }
    return rules;
  }

  private static Optional<ConstraintTerm> term(Dice dice, Case system, TermQuantity quantity) {
    ConstraintTerm.Builder term =
        ConstraintTerm.builder(quantity)
            .coefficient(
                dice.chance(0.3) ? dice.series(system.horizon().nodes(), 0.5, 1.5) : Series.of(1));
    List<String> branches =
        Stream.concat(
                system.lines().stream().map(Line::name), system.links().stream().map(Link::name))
            .toList();
    if ((quantity == TermQuantity.FLOW && branches.isEmpty())
        || (quantity == TermQuantity.RESERVE && system.reserves().isEmpty())) {
      return Optional.empty();
    }
    term.pollutant(quantity == TermQuantity.EMISSIONS ? "CO2" : null)
        .product(quantity == TermQuantity.RESERVE ? dice.pick(system.reserves()).name() : null);
    if (quantity == TermQuantity.FLOW) {
      term.names(List.of(dice.pick(branches)));
    } else if (dice.chance(0.3)) {
      term.names(system.picked(term.build()).stream().filter(name -> dice.chance(0.5)).toList());
    } else if (dice.chance(0.4)) {
      term = dice.chance(0.5) ? term.zone("north") : term.category("old");
    }
    return Optional.of(term.build()).filter(built -> !system.picked(built).isEmpty());
  }

  private static Constraint rule(Dice dice, Case system, String name, ConstraintTerm term) {
    ConstraintPeriod period =
        dice.pick(
            List.of(
                ConstraintPeriod.STEP,
                ConstraintPeriod.HORIZON,
                ConstraintPeriod.ofSteps(2),
                ConstraintPeriod.ofSteps(3)));
    int[] edges = period.edges(system.horizon());
    double each =
        switch (term.quantity()) {
          case OUTPUT -> 40;
          case ON -> 0.6;
          case STARTS -> 0.1;
          case FUEL -> 330;
          case EMISSIONS -> 18;
          case RESERVE, CHARGE, DISCHARGE -> 3;
          case LEVEL, FLOW -> 15;
        };
    boolean burnt =
        term.quantity() == TermQuantity.FUEL || term.quantity() == TermQuantity.EMISSIONS;
    boolean floor = !burnt && dice.chance(0.4);
    Constraint.Builder rule = Constraint.builder(name).period(period).terms(List.of(term));
    double usual =
        each
            * system.picked(term).size()
            * edges[1]
            * rule.build().weight(term, system.horizon(), 0);
    Series bound =
        dice.series(
            dice.chance(0.5) ? 1 : edges.length - 1,
            () -> usual * dice.between(floor ? 0.3 : 0.6, 1.3));
    if (floor) {
      rule.minimum(bound);
    }
    if (!floor || dice.chance(0.15)) {
      rule.maximum(bound);
    }
    if (!burnt && dice.chance(0.2)) {
      rule.terms(
          List.of(
              term,
              ConstraintTerm.builder(TermQuantity.OUTPUT)
                  .names(List.of("g1"))
                  .coefficient(Series.of(dice.between(-0.5, 0.5) * each / 40))
                  .build()));
    }
    return (dice.chance(0.6) ? rule.penalty(dice.between(200, 2000) / each) : rule).build();
  }
}
