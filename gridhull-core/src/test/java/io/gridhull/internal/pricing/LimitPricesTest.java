package io.gridhull.internal.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridhull.PricingRule;
import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.io.solution.ShadowPrices.Binding;
import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.TermQuantity;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.PlainModel.Optimum;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The prices and rents of limits in random real systems, against a plain MIP. */
class LimitPricesTest {
  private static final double STEP = 0.05;

  private static Solved price(PricingRule rule, Scenarios problem, Optimum best) {
    Audit audit = new Verifier(problem).check(best.schedules());
    SolutionPrices prices = Pricing.of(rule, problem, best.schedules(), audit, 1, Deadline.none());
    return new Solved(
        problem,
        best.schedules(),
        audit,
        new SolutionSummary("", 0, 0, 0, 0, List.of()),
        List.of(),
        prices);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void lostOpportunityAddsUpWithEveryKindOfRow(int seed) {
    Scenarios problem = RealSystems.mixed(seed, 4);
    Optimum best = PlainModel.solve(problem);
    assumeTrue(best.isFeasible() && problem.cases().get(0).marketPrice().isEmpty());
    for (PricingRule rule : PricingRule.values()) {
      SolutionPrices prices = price(rule, problem, best).prices;
      assertThat(prices.lost())
          .as("%s", rule)
          .isCloseTo(best.cost() - prices.bound(), within(0.02 + 1e-6 * Math.abs(best.cost())));
    }
  }

  @Test
  void loadPaysTheUnitsAndTheRentsAndALimitIsWorthItsPrice() {
    Set<Kind> seen = EnumSet.noneOf(Kind.class);
    for (int seed : seeds().toArray()) {
      Scenarios plain = RandomSystems.with(seed, Feature.NETWORK, Feature.RAMPS).steps(3).build();
      Scenarios free =
          RealSystems.add(seed, plain, EnumSet.of(Trait.LINK, Trait.INTERFACE, Trait.CONSTRAINT));
      Optimum best = PlainModel.solve(free);
      if (best.isFeasible()) {
        SolvedCase solved = price(PricingRule.FIXED, free, best).cases.get(0);
        Case held = PricingPropertyTest.committed(solved.system, solved.schedule);
        if (held.constraints().stream()
            .flatMap(c -> c.terms().stream())
            .noneMatch(t -> t.quantity() == TermQuantity.FLOW)) {
          double rents =
              Stream.of(Kind.LINE, Kind.LINK, Kind.INTERFACE)
                  .flatMap(kind -> solved.prices.rents(kind).values().stream())
                  .mapToDouble(solved::expected)
                  .sum();
          assertThat(rents)
              .as("seed %d", seed)
              .isCloseTo(solved.expected(solved.congestionRent()), within(0.05));
        }
        for (Binding binding : solved.prices.limits.bindings()) {
          if (seen.add(binding.kind()) || seed % 3 == 0) {
            assertIsSlope(held, best.cost(), solved, binding);
          }
        }
      }
    }
    assertThat(seen).containsExactly(Kind.values());
  }

  /**
   * The cost is convex in a limit, so it lies above the line that the price gives, on both sides.
   */
  private static void assertIsSlope(Case held, double cost, SolvedCase solved, Binding binding) {
    double perUnit =
        solved.prices.limitPrices(binding.kind()).get(binding.name()).applyAsDouble(binding.node())
            * (binding.kind() == Kind.CONSTRAINT ? 1 : solved.stepHours);
    for (double change : new double[] {-STEP, STEP}) {
      Optimum changed;
      try {
        changed = PlainModel.solve(Scenarios.of(eased(held, binding, change)));
      } catch (IllegalArgumentException limitsCross) {
        continue;
      }
      if (changed.isFeasible()) {
        assertThat(changed.cost() - cost)
            .as("%s by %s", binding, change)
            .isGreaterThan(-perUnit * change - 2e-3);
      }
    }
  }

  private static Case eased(Case system, Binding binding, double by) {
    int nodes = system.horizon().nodes();
    BiFunction<Series, Double, Series> moved =
        (series, mw) -> moved(series, nodes, binding.node(), mw);
    Case.Builder eased = system.toBuilder();
    String name = binding.name();
    return (switch (binding.kind()) {
          case LINE ->
              eased.lines(
                  system.lines().stream()
                      .map(
                          l ->
                              !l.name().equals(name)
                                  ? l
                                  : l.toBuilder()
                                      .normalLimitMw(moved.apply(l.normalLimitMw(), by))
                                      .emergencyLimitMw(moved.apply(l.emergencyLimitMw(), by))
                                      .build())
                      .toList());
          case LINK ->
              eased.links(
                  system.links().stream()
                      .map(
                          l ->
                              !l.name().equals(name)
                                  ? l
                                  : l.toBuilder()
                                      .maxFlowMw(moved.apply(l.maxFlowMw(), by))
                                      .minFlowMw(
                                          moved.apply(
                                              l.minFlowMw(),
                                              l.minFlowMw().at(binding.node()) == 0 ? 0 : -by))
                                      .maxReverseFlowMw(
                                          moved.apply(
                                              l.maxReverseFlowMw(),
                                              l.maxReverseFlowMw().at(binding.node()) == 0
                                                  ? 0
                                                  : by))
                                      .build())
                      .toList());
          case INTERFACE ->
              eased.interfaces(
                  system.interfaces().stream()
                      .map(
                          i ->
                              !i.name().equals(name)
                                  ? i
                                  : i.toBuilder()
                                      .upperLimitMw(moved.apply(i.upperLimitMw(), by))
                                      .lowerLimitMw(moved.apply(i.lowerLimitMw(), -by))
                                      .build())
                      .toList());
          case CONSTRAINT ->
              eased.constraints(
                  system.constraints().stream()
                      .map(
                          c -> {
                            int[] edges = c.period().edges(system.horizon());
                            int period = Arrays.binarySearch(edges, binding.node() + 1) - 1;
                            return !c.name().equals(name)
                                ? c
                                : c.toBuilder()
                                    .maximum(moved(c.maximum(), edges.length - 1, period, by))
                                    .minimum(moved(c.minimum(), edges.length - 1, period, -by))
                                    .build();
                          })
                      .toList());
        })
        .build();
  }

  private static Series moved(Series series, int size, int index, double by) {
    return Series.of(
        IntStream.range(0, size).mapToDouble(i -> series.at(i) + (i == index ? by : 0)).toArray());
  }
}
