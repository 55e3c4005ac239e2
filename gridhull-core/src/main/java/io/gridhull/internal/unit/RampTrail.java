package io.gridhull.internal.unit;

import java.util.Arrays;

/** For each step of a run: the best previous output, a broken line in the step's own output. */
public final class RampTrail {
  /** By step: where its corners begin and end in the data. */
  private final int[] first;

  private final int[] end;

  /** Pairs of an output and the best one before it. */
  private double[] data = new double[64];

  private int size;
  private int step;

  public RampTrail(int steps) {
    first = new int[steps];
    end = new int[steps];
  }

  /** Forgets the last run. */
  public void clear() {
    size = 0;
  }

  /** Returns this trail, ready for the corners of a step. */
  public RampTrail open(int t) {
    step = t;
    first[t] = size;
    return this;
  }

  void add(double outputMw, double previousMw) {
    if (size == data.length) {
      data = Arrays.copyOf(data, 2 * size);
    }
    data[size++] = outputMw;
    data[size++] = previousMw;
    end[step] = size;
  }

  /** Returns the best output before a given one at t. Between corners it moves with it, or not. */
  public double previous(int t, double outputMw) {
    int i = first[t];
    while (i + 2 < end[t] && data[i + 2] <= outputMw) {
      i += 2;
    }
    double moved = data[i + 1] + Math.max(0, outputMw - data[i]);
    return Math.min(moved, data[i + 2 < end[t] ? i + 3 : i + 1]);
  }
}
