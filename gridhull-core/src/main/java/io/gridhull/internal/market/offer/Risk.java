package io.gridhull.internal.market.offer;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What an owner maximises: a blend of the expected profit and the conditional value at risk
 * (Rockafellar and Uryasev, 2000).
 *
 * @param weight on the conditional value at risk
 * @param level the share of the probability that this value leaves out, so that 0.95 is the mean
 *     profit of the worst 5%
 */
public record Risk(double weight, double level) {
  public Risk {
    if (!(weight >= 0 && weight <= 1)) {
      throw new InputException(
          "The risk weight is " + Text.number(weight) + "; use a share from 0 to 1.");
    }
    if (!(level >= 0 && level < 1)) {
      throw new InputException(
          "The risk level is "
              + Text.number(level)
              + "; use a share from 0 to below 1, as 0.95 for the worst 5%.");
    }
  }

  /** The figures of one way to sell. */
  public record Profits(double expected, double worst, double atRisk, double blend) {}

  public Profits assess(double[] profits, double[] probabilities) {
    double expected = 0;
    double tail = 0;
    double left = 1 - level;
    for (int s :
        IntStream.range(0, profits.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> profits[i]))
            .toList()) {
      double share = Math.min(left, probabilities[s]);
      expected += probabilities[s] * profits[s];
      tail += share * profits[s] / (1 - level);
      left -= share;
    }
    return new Profits(
        expected,
        Arrays.stream(profits).min().orElseThrow(),
        tail,
        (1 - weight) * expected + weight * tail);
  }
}
