package io.gridhull;

import io.gridhull.internal.simulate.Sampling;

/** The mean of a figure over the samples of a {@link Simulation}. */
public final class Estimate {
  private final Sampling.Mean mean;

  Estimate(Sampling.Mean mean) {
    this.mean = mean;
  }

  public double mean() {
    return mean.value();
  }

  /** Returns the lower end of the mean's 95% confidence interval; NaN with one sample. */
  public double lower() {
    return mean.least();
  }

  /** Returns the upper end. */
  public double upper() {
    return mean.most();
  }

  @Override
  public String toString() {
    return "%s (%s to %s)".formatted(mean(), lower(), upper());
  }
}
