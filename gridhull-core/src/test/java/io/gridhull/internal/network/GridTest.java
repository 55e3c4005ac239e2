package io.gridhull.internal.network;

import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static io.gridhull.testing.Parts.outage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.InputException;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GridTest {
  private static Case.Builder network(Line.Builder... builders) {
    List<Line> lines = Stream.of(builders).map(Line.Builder::build).toList();
    return Case.builder(Horizon.chain(1, 60))
        .buses(
            lines.stream()
                .flatMap(line -> Stream.of(line.source(), line.target()))
                .distinct()
                .sorted()
                .map(name -> bus(name, 0))
                .toList())
        .lines(lines);
  }

  @Test
  void splitsFlowBySusceptanceAtAnyScale() {
    for (double scale : new double[] {1e-300, 1, 1e300}) {
      Grid grid =
          Grid.of(network(line("l1", "a", "b", scale), line("l2", "b", "a", 3 * scale)).build());

      assertThat(grid.flows(new double[] {100, -100}))
          .containsExactly(new double[] {25, -75}, within(1e-9));
    }
  }

  @Test
  void solvesASeriesCapacitorThatCancelsItsLine() {
    // The two lines at b sum to 0, so its diagonal is no pivot, and they short a to c.
    Case system =
        network(line("ab", "a", "b", 5), line("bc", "b", "c", -5), line("ac", "a", "c", 5)).build();

    assertThat(Grid.of(system).flows(new double[] {10, 0, -10}))
        .containsExactly(new double[] {10, 10, 0}, within(1e-9));
  }

  @Test
  void refusesSusceptancesThatCancel() {
    Case system = network(line("l1", "a", "b", 2), line("l2", "a", "b", -2)).build();

    assertThatThrownBy(() -> Grid.of(system))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Bus \"b\"", "cancel");
  }

  @Test
  void skipsOutagesThatSplitTheNetwork() {
    Case system =
        network(
                line("l1", "a", "b", 1).emergencyLimitMw(Series.of(5)),
                line("l2", "a", "b", 1),
                line("l3", "b", "c", 1))
            .contingencies(List.of(outage("l1", "l2"), outage("l3")))
            .build();
    Grid grid = Grid.of(system);

    assertThat(grid.screen(new double[][] {{100, 0, -100}}, 0)).isEmpty();
    assertThat(grid.warnings())
        .containsExactly(
            "2 contingencies are skipped, as each would split the network: \"l1+l2\", \"l3\".");
  }

  @Test
  void skipsAnOutageThatLeavesSusceptancesThatCancel() {
    Case system =
        network(
                line("l1", "a", "b", 2).emergencyLimitMw(Series.of(5)),
                line("l2", "a", "b", -2),
                line("l3", "a", "b", 1))
            .contingencies(List.of(outage("l3")))
            .build();
    Grid grid = Grid.of(system);

    assertThat(grid.screen(new double[][] {{100, -100}}, 0)).isEmpty();
    assertThat(grid.isStudied(0)).isFalse();
    assertThat(grid.warnings()).singleElement().asString().contains("\"l3\"", "cancel");
  }

  @Test
  void holdsARadialLineToItsEmergencyLimitWhenAnotherLineIsLost() {
    Case system =
        network(
                line("l1", "a", "b", 1),
                line("l2", "a", "b", 1),
                line("l3", "b", "c", 1).emergencyLimitMw(Series.of(70)))
            .contingencies(List.of(outage("l3"), outage("l2")))
            .build();

    assertThat(Grid.of(system).screen(new double[][] {{100, 0, -100}}, 0))
        .containsExactly(new Overload(2, 1, 0, 100, 30));
  }

  @Test
  void findsAnOverloadByAnOutageWhoseFactorIsNotKept() {
    // Losing the far line moves 1/602 of its flow to the watched one: less than each of 300 outages
    // of idle lines would, but enough.
    List<Line.Builder> lines = new ArrayList<>();
    List<Contingency> outages = new ArrayList<>();
    lines.add(line("watched", "a", "b", 1).emergencyLimitMw(Series.of(1)));
    lines.add(line("ac", "a", "c", 1));
    lines.add(line("bc", "b", "c", 1.0 / 600));
    lines.add(line("far", "a", "c", 1e6));
    for (int i = 0; i < 300; i++) {
      lines.add(line("idle" + i, "a", "b", 1e-6));
      outages.add(outage("idle" + i));
    }
    outages.add(outage("far"));
    Case system = network(lines.toArray(Line.Builder[]::new)).contingencies(outages).build();

    assertThat(Grid.of(system).screen(new double[][] {{1204, 0, -1204}}, 0))
        .singleElement()
        .satisfies(
            overload -> {
              assertThat(overload.outage()).isEqualTo(300);
              assertThat(overload.flowMw()).isCloseTo(2, within(1e-2));
            });
  }

  @Test
  void takesHugeLimitsAndEmergencyLimitsWithoutOutagesAsNone() {
    Case system =
        network(line("l", "a", "b", 1).normalLimitMw(Series.of(1e8)).emergencyLimitMw(Series.of(5)))
            .build();

    assertThat(Grid.of(system).hasLimits()).isFalse();
    assertThat(Grid.of(system).limitMw(0, Grid.INTACT, 0)).isInfinite();
  }

  @Test
  void tellsIslandsApart() {
    Grid grid = Grid.of(network(line("l1", "a", "b", 1), line("l2", "c", "d", 1)).build());

    assertThat(grid.islands()).isEqualTo(2);
    assertThat(grid.island(0)).isEqualTo(grid.island(1)).isNotEqualTo(grid.island(2));
    assertThat(grid.warnings()).singleElement().asString().contains("2 islands", "\"a\", \"c\"");
  }

  @Test
  void sharesFactorsBetweenCasesThatDifferInLimits() {
    Grid plain = Grid.of(network(line("l", "a", "b", 1)).build());
    Grid limited = Grid.of(network(line("l", "a", "b", 1).normalLimitMw(Series.of(5))).build());

    assertThat(limited.powerFlow()).isSameAs(plain.powerFlow());
  }
}
