package io.gridhull.internal.io.matpower;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.matpower.MatlabFile.MatrixRow;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A row of {@code gencost}: a polynomial, or points whose end segments go on without limit. */
final class GenCost {
  private final MatrixRow row;
  private final boolean polynomial;
  private final int count;

  GenCost(MatrixRow row) {
    this.row = row;
    polynomial = row.at(1) == 2;
    count = (int) Math.min(row.at(4), 1e6);
    if (row.at(1) != 1 && !polynomial) {
      throw row.fault("the cost model is " + Text.number(row.at(1)) + "; use 1 or 2");
    }
    if (count != row.at(4)
        || count < (polynomial ? 0 : 1)
        || row.values().length < 4 + (polynomial ? count : 2 * count)
        || !Arrays.stream(row.values()).allMatch(Double::isFinite)) {
      throw row.fault(
          "NCOST is "
              + Text.number(row.at(4))
              + ", which the numbers after it do not fit; correct the row");
    }
    if (polynomial
        && (coefficient(2) < 0
            || IntStream.range(3, count).anyMatch(power -> coefficient(power) != 0))) {
      throw row.fault(
          "the cost has a negative square or a higher power, which is not supported; use a convex quadratic or piecewise linear cost");
    }
    if (!polynomial
        && IntStream.range(1, count)
            .anyMatch(i -> mw(i) <= mw(i - 1) && (mw(i) < mw(i - 1) || cost(i) != cost(i - 1)))) {
      throw row.fault("the points of the cost do not rise in MW; put them in order");
    }
  }

  private double coefficient(int power) {
    return power < count ? row.at(4 + count - power) : 0;
  }

  private double mw(int point) {
    return row.at(5 + 2 * point);
  }

  private double cost(int point) {
    return row.at(6 + 2 * point);
  }

  private double at(double mw) {
    if (polynomial) {
      return coefficient(0) + mw * (coefficient(1) + mw * coefficient(2));
    }
    double value = cost(0);
    for (int i = 1; i < count; i++) {
      if (mw(i) > mw(i - 1)) {
        value = cost(i - 1) + (mw - mw(i - 1)) * (cost(i) - cost(i - 1)) / (mw(i) - mw(i - 1));
        if (mw <= mw(i)) {
          break;
        }
      }
    }
    return value;
  }

  /** Returns whether the cost is a price times the output. */
  boolean isProportional() {
    return polynomial
        ? coefficient(0) == 0 && coefficient(2) == 0
        : IntStream.range(0, count)
            .allMatch(i -> Math.abs(cost(i) - price() * mw(i)) <= 1e-9 * (1 + Math.abs(cost(i))));
  }

  double price() {
    return polynomial
        ? coefficient(1)
        : mw(count - 1) == mw(0) ? 0 : (cost(count - 1) - cost(0)) / (mw(count - 1) - mw(0));
  }

  /** Gives a unit this cost over its range, with its output counted from {@code origin}. */
  void putInto(DraftObject unit, double minimum, double maximum, double origin) {
    if (polynomial) {
      unit.put("Minimum power (MW)", minimum - origin)
          .put("Maximum power (MW)", maximum - origin)
          .list(
              "Production cost coefficients ($)",
              at(origin),
              coefficient(1) + 2 * coefficient(2) * origin,
              coefficient(2));
      return;
    }
    DoubleStream within =
        IntStream.range(0, count).mapToDouble(this::mw).filter(mw -> mw > minimum && mw < maximum);
    double[] points =
        DoubleStream.concat(DoubleStream.of(minimum, maximum), within)
            .sorted()
            .distinct()
            .toArray();
    unit.list("Production cost curve (MW)", Arrays.stream(points).map(mw -> mw - origin).toArray())
        .list("Production cost curve ($)", Arrays.stream(points).map(this::at).toArray());
  }
}
