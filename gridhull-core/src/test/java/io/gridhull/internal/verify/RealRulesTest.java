package io.gridhull.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule of real systems, broken by a small schedule of a plant owner or a two-bus system. */
class RealRulesTest {
  record Example(Rule rule, Case.Builder system, Schedule.Builder schedule) {
    @Override
    public String toString() {
      return rule.name();
    }
  }

  private static final Series HARD = Series.of(Double.POSITIVE_INFINITY);
  private static final List<ReserveOffer> OFFER = List.of(ReserveOffer.of("r"));

  private static Case.Builder market(Reserve.Builder product) {
    return Case.builder(Horizon.chain(2, 60))
        .marketPrice(Series.of(20))
        .reserves(List.of(product.build()));
  }

  private static Reserve.Builder spinning() {
    return Reserve.builder("r", ReserveType.SPINNING);
  }

  private static ThermalUnit.Builder unit() {
    return Parts.unit("g", "a", 10, 100).reserveOffers(OFFER);
  }

  private static Case.Builder selling(ThermalUnit.Builder unit) {
    return market(spinning().responseMinutes(10)).thermalUnits(List.of(unit.build()));
  }

  private static Schedule.Builder running(double... mw) {
    return Schedule.builder()
        .set(Quantity.OUTPUT_MW, "g", Series.of(mw))
        .set(Quantity.IS_ON, "g", Series.of(Arrays.stream(mw).map(p -> p >= 10 ? 1 : 0).toArray()));
  }

  private static Case.Builder storing(UnaryOperator<StorageUnit.Builder> change) {
    return market(spinning())
        .storageUnits(
            List.of(
                change
                    .apply(
                        StorageUnit.builder("s", "a")
                            .maxLevelMwh(Series.of(50))
                            .maxDischargeMw(Series.of(10))
                            .reserveOffers(OFFER))
                    .build()));
  }

  private static Case.Builder twoBuses() {
    return Case.builder(Horizon.chain(2, 60))
        .buses(List.of(Parts.bus("a", 0), Parts.bus("b", 30)))
        .reserves(List.of(spinning().build()))
        .thermalUnits(List.of(unit().build()))
        .lines(List.of(Line.builder("l", "a", "b").build()));
  }

  private static Case.Builder linked(double least, double most) {
    return twoBuses()
        .links(
            List.of(
                Link.builder("k", "a", "b")
                    .minFlowMw(Series.of(least))
                    .maxFlowMw(Series.of(most))
                    .build()));
  }

  private static Case.Builder ruled(UnaryOperator<Constraint.Builder> bound) {
    return selling(unit())
        .constraints(
            List.of(
                bound
                    .apply(
                        Constraint.builder("c")
                            .period(ConstraintPeriod.HORIZON)
                            .terms(List.of(ConstraintTerm.builder(TermQuantity.OUTPUT).build())))
                    .build()));
  }

  static Stream<Example> examples() {
    return Stream.of(
        new Example(
            Rule.OUT,
            selling(unit().availableCapacityMw(Series.of(100, 9))),
            running(20, 0).set(Quantity.IS_ON, "g", Series.of(1))),
        new Example(
            Rule.MAXIMUM_OUTPUT,
            selling(unit().availableCapacityMw(Series.of(100, 15))),
            running(20, 20)),
        new Example(
            Rule.TRAJECTORY, selling(unit().shutdownTrajectoryMw(List.of(4.0))), running(20, 0)),
        new Example(
            Rule.TRAJECTORY_ROOM,
            selling(unit().startupTrajectoryMw(List.of(2.0, 4.0))),
            running(4, 20)),
        new Example(
            Rule.RESPONSE_TIME,
            selling(unit().rampUpMw(60)),
            running(20, 20).reserveMw("r", "g", Series.of(10, 11))),
        new Example(
            Rule.NON_SPINNING,
            market(Reserve.builder("r", ReserveType.NON_SPINNING))
                .thermalUnits(List.of(unit().nonSpinningCapacityMw(9).build())),
            running(0, 20).reserveMw("r", "g", Series.of(9))),
        new Example(
            Rule.LARGEST_LOSS,
            twoBuses().reserves(List.of(spinning().coversLargestLoss(true).build())),
            running(30, 30).reserveMw("r", "g", Series.of(50))),
        new Example(
            Rule.STORAGE_RESERVE_POWER,
            storing(s -> s.initialLevelMwh(40)),
            Schedule.builder().reserveMw("r", "s", Series.of(10, 11))),
        new Example(
            Rule.STORAGE_RESERVE_ENERGY,
            storing(s -> s.initialLevelMwh(4)),
            Schedule.builder().reserveMw("r", "s", Series.of(4, 5))),
        new Example(
            Rule.SPILL,
            storing(s -> s.initialLevelMwh(40).inflowMw(Series.of(3))),
            Schedule.builder().set(Quantity.SPILL_MW, "s", Series.of(3, 4))),
        new Example(
            Rule.CYCLIC_LEVEL,
            storing(s -> s.cyclic(true).inflowMw(Series.of(3))),
            Schedule.builder()),
        new Example(Rule.MINIMUM_FLOW, linked(5, 9), running(30, 30)),
        new Example(
            Rule.MAXIMUM_FLOW,
            linked(0, 9),
            running(30, 30).set(Quantity.LINK_FLOW_MW, "k", Series.of(10))),
        new Example(
            Rule.FLOW_LIMIT,
            twoBuses()
                .lines(
                    List.of(
                        Line.builder("l", "a", "b")
                            .normalLimitMw(Series.of(29))
                            .overloadPenalty(HARD)
                            .build())),
            running(30, 30)),
        new Example(
            Rule.FLOW_LIMIT,
            twoBuses()
                .interfaces(
                    List.of(
                        FlowInterface.builder("i")
                            .branches(Map.of("l", -1.0))
                            .lowerLimitMw(Series.of(-29))
                            .overloadPenalty(HARD)
                            .build())),
            running(30, 30)),
        new Example(Rule.CONSTRAINT_MINIMUM, ruled(c -> c.minimum(Series.of(41))), running(20, 20)),
        new Example(
            Rule.CONSTRAINT_MAXIMUM, ruled(c -> c.maximum(Series.of(39))), running(20, 20)));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theBrokenRuleIsNamed(Example example) {
    Audit audit =
        new Verifier(Scenarios.of(example.system().build()))
            .check(List.of(example.schedule().build()));
    assertThat(audit.violations())
        .extracting(Violation::rule)
        .contains(example.rule())
        .isSubsetOf(
            example.rule(), example.rule() == Rule.OUT ? Rule.MINIMUM_OUTPUT : example.rule());
  }
}
