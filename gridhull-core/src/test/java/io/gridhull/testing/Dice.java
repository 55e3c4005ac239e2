package io.gridhull.testing;

import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Seeded draws of numbers that are easy to read in a failing case. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // The first draws of neighbouring seeds are alike, unless the seeds are spread out.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  long seed() {
    return random.nextLong();
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Both ends are included. */
  int whole(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  /** Returns a number with two decimals. */
  double between(double least, double most) {
    return Math.rint(100 * (least + (most - least) * random.nextDouble())) / 100;
  }

  Series series(int size, double least, double most) {
    return series(size, () -> between(least, most));
  }

  Series series(int size, DoubleSupplier value) {
    double[] values = new double[size];
    Arrays.setAll(values, n -> value.getAsDouble());
    return Series.of(values);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
