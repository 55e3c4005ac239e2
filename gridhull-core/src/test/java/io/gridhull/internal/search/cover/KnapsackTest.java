package io.gridhull.internal.search.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.search.cover.Knapsack.Rounding;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KnapsackTest {
  private static final int UNITS = 4;
  private static final int STATES = 3;

  @Test
  void asksForASecondLargeUnitOrCoverOfTheRemainder() {
    double[][] givesMw = {{0, 400}, {0, 400}, {0, 50}};
    double[][] weights = {{0, 1}, {0.75, 0.25}, {1, 0}};

    Rounding cut = new Knapsack(givesMw, weights, 500, 0).deepestCut().orElseThrow();

    assertThat(cut.coefficient(1, 1) - cut.coefficient(1, 0)).isCloseTo(100, within(1e-9));
    assertThat(cut.coefficient(2, 1) - cut.coefficient(2, 0)).isCloseTo(50, within(1e-9));
    assertThat(cut.violationMw()).isCloseTo(75, within(1e-9));
  }

  @Test
  void everyCutHoldsForEveryChoiceOfStates() {
    var random = new Random(5);
    int cuts = 0;
    for (int trial = 0; trial < 500; trial++) {
      double[][] givesMw = new double[UNITS][];
      double[][] weights = new double[UNITS][STATES];
      double needMw = 0;
      for (int g = 0; g < UNITS; g++) {
        givesMw[g] = random.doubles(STATES, -100, 300).toArray();
        double split = random.nextInt(2) * random.nextDouble();
        weights[g][random.nextInt(STATES)] += split;
        weights[g][random.nextInt(STATES)] += 1 - split;
        for (int state = 0; state < STATES; state++) {
          needMw += weights[g][state] * givesMw[g][state];
        }
      }
      Optional<Rounding> cut = new Knapsack(givesMw, weights, needMw, 0).deepestCut();
      if (cut.isPresent()) {
        cuts++;
        assertHolds(cut.get(), givesMw, needMw);
      }
    }
    assertThat(cuts).isGreaterThan(100);
  }

  private static void assertHolds(Rounding cut, double[][] givesMw, double needMw) {
    for (int choice = 0; choice < Math.pow(STATES, UNITS); choice++) {
      double givenMw = 0;
      double left = 0;
      for (int g = 0, rest = choice; g < UNITS; g++, rest /= STATES) {
        givenMw += givesMw[g][rest % STATES];
        left += cut.coefficient(g, rest % STATES);
      }
      assertThat(left + Math.max(0, needMw - givenMw))
          .as(() -> Arrays.deepToString(givesMw))
          .isGreaterThanOrEqualTo(cut.rightSide() - 1e-9);
    }
  }
}
