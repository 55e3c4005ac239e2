package io.gridhull.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.testing.AngleFlows;
import io.gridhull.testing.RandomNetworks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GridPropertyTest {
  private static final int NODES = 4;

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  /**
   * Two islands. Of eight seeds, one has more outages than a line keeps factors for, and one is so
   * dense that it is solved in blocks.
   */
  private static Case network(int seed) {
    boolean large = seed % 8 == 0;
    List<String> main = IntStream.range(0, large ? 45 : 3 + seed).mapToObj(b -> "b" + b).toList();
    List<String> small = List.of("i0", "i1", "i2");
    List<Line> lines = new ArrayList<>(RandomNetworks.lines(seed, main, NODES, large ? 90 : 50));
    for (int round = 0; seed % 8 == 7 && round < 6; round++) {
      List<String> shuffled = new ArrayList<>(main);
      Collections.shuffle(shuffled, new Random(round));
      for (Line line : RandomNetworks.lines(seed + round, shuffled, NODES, 8)) {
        lines.add(
            Line.builder("dense" + lines.size(), line.source(), line.target())
                .susceptance(line.susceptance())
                .emergencyLimitMw(line.emergencyLimitMw())
                .build());
      }
    }
    lines.addAll(RandomNetworks.lines(seed, small, NODES, 30));
    List<String> names = new ArrayList<>(main);
    names.addAll(small);
    Collections.shuffle(names, new Random(seed));
    return Case.builder(Horizon.chain(NODES, 60))
        .buses(names.stream().map(name -> Bus.builder(name).build()).toList())
        .lines(lines)
        .contingencies(RandomNetworks.outages(seed, lines, large ? 700 : seed))
        .build();
  }

  private static double[][] balancedInjections(Case system, int seed) {
    var random = new Random(seed);
    List<String> names = system.buses().stream().map(Bus::name).toList();
    double[][] injection = new double[NODES][names.size()];
    for (double[] byBus : injection) {
      for (int bus = 0; bus < byBus.length; bus++) {
        double mw = 80 * random.nextDouble() - 40;
        byBus[bus] += mw;
        byBus[names.indexOf(names.get(bus).charAt(0) + "0")] -= mw;
      }
    }
    return injection;
  }

  private static List<String> lost(Case system, int outage) {
    return outage == Grid.INTACT ? List.of() : system.contingencies().get(outage).lines();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void flowsAndShiftFactorsAgreeWithAngles(int seed) {
    Case system = network(seed);
    double[][] injection = balancedInjections(system, seed);
    Grid grid = Grid.of(system);

    assertThat(grid.flows(injection[0]))
        .containsExactly(AngleFlows.flows(system, List.of(), injection)[0], within(1e-7));
    for (int outage = -1; outage < Math.min(12, system.contingencies().size()); outage++) {
      if (!AngleFlows.splits(system, lost(system, outage))) {
        double[] flows = new double[system.lines().size()];
        for (int line = 0; line < flows.length; line++) {
          double[] shift = grid.shiftFactors(line, outage);
          flows[line] =
              IntStream.range(0, shift.length).mapToDouble(b -> shift[b] * injection[0][b]).sum();
        }
        assertThat(flows)
            .containsExactly(
                AngleFlows.flows(system, lost(system, outage), injection)[0], within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void screenFindsTheWorstOfEveryOutageWrittenOut(int seed) {
    Case system = network(seed);
    double[][] injection = balancedInjections(system, seed);
    int lines = system.lines().size();
    double[][][] flows = new double[system.contingencies().size() + 1][][];
    double[] expected = new double[NODES * lines];
    for (int outage = -1; outage < system.contingencies().size(); outage++) {
      if (!AngleFlows.splits(system, lost(system, outage))) {
        flows[outage + 1] = AngleFlows.flows(system, lost(system, outage), injection);
        for (int e = 0; e < expected.length; e++) {
          Line line = system.lines().get(e % lines);
          double limit =
              (outage < 0 ? line.normalLimitMw() : line.emergencyLimitMw()).at(e / lines);
          expected[e] =
              Math.max(expected[e], Math.abs(flows[outage + 1][e / lines][e % lines]) - limit);
        }
      }
    }

    double[] found = new double[expected.length];
    for (Overload overload : Grid.of(system).screen(injection, 1e-7)) {
      found[overload.node() * lines + overload.line()] += overload.excessMw();
      assertThat(overload.flowMw())
          .isCloseTo(flows[overload.outage() + 1][overload.node()][overload.line()], within(1e-6));
    }

    assertThat(found).containsExactly(expected, within(1e-6));
  }
}
