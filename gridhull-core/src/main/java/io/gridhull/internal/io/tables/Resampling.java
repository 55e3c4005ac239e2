package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Puts the values of intervals on even steps: coarser ones repeat, and finer ones are averaged. */
public final class Resampling {
  private final Timeline line;
  private final List<Interval> rows;
  private final IntToDoubleFunction valueOf;
  private final String column;

  /**
   * Takes a column.
   *
   * @param valueOf the value of an interval, by its position; asked only for those that are used
   */
  public Resampling(Timeline line, String column, IntToDoubleFunction valueOf) {
    this.line = line;
    this.valueOf = valueOf;
    this.column = column;
    rows = line.intervals();
  }

  /** Returns the position of the last interval that has begun by a time, or -1. */
  public static int at(List<Interval> rows, long second) {
    int low = -1;
    int high = rows.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (rows.get(middle).start() <= second) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the mean over each step.
   *
   * @param advice how to ask for a fill, to end the sentence that refuses a gap
   * @param warnings takes a line if any step is filled
   */
  public double[] onto(
      long start, long stepSeconds, int steps, Fill fill, String advice, List<String> warnings) {
    double[] means = new double[steps];
    int filled = 0;
    Row firstFilled = null;
    for (int t = 0; t < steps; t++) {
      long from = start + t * stepSeconds;
      means[t] = mean(from, from + stepSeconds);
      if (Double.isNaN(means[t])) {
        int before = at(rows, from);
        while (before >= 0
            && before + 1 < rows.size()
            && rows.get(before).end() == rows.get(before + 1).start()) {
          before++;
        }
        if (before < 0 || (before + 1 == rows.size() && fill != Fill.PREVIOUS)) {
          throw outside(from, t);
        }
        means[t] = fill(fill, before, from, stepSeconds, means, t, advice);
        firstFilled = filled++ == 0 ? rows.get(before).row() : firstFilled;
      }
    }
    if (firstFilled != null) {
      warnings.add(
          firstFilled.about(
              "%s lacks values after this line; %d step%s filled in all"
                  .formatted(Table.quote(column), filled, filled == 1 ? " is" : "s are")));
    }
    return means;
  }

  /** Returns NaN unless the intervals cover all of the time. */
  private double mean(long from, long to) {
    double sum = 0;
    long reached = from;
    for (int i = at(rows, from); i >= 0 && i < rows.size() && reached < to; i++) {
      Interval row = rows.get(i);
      if (row.start() > reached || row.end() <= reached) {
        break;
      }
      if (reached == from && row.end() >= to) {
        return valueOf.applyAsDouble(i);
      }
      long end = Math.min(to, row.end());
      sum += valueOf.applyAsDouble(i) * (double) (end - reached);
      reached = end;
    }
    return reached < to ? Double.NaN : sum / (double) (to - from);
  }

  private double fill(
      Fill fill, int before, long from, long stepSeconds, double[] means, int t, String advice) {
    return switch (fill) {
      case NONE -> throw gap(rows.get(before), rows.get(before + 1), advice);
      case PREVIOUS -> valueOf.applyAsDouble(before);
      case LINEAR -> {
        double left = middle(rows.get(before));
        double share = (from + stepSeconds / 2.0 - left) / (middle(rows.get(before + 1)) - left);
        share = Math.max(0, Math.min(1, share));
        yield (1 - share) * valueOf.applyAsDouble(before)
            + share * valueOf.applyAsDouble(before + 1);
      }
      case DAY_BEFORE -> {
        long back = 86_400 / stepSeconds;
        double earlier =
            back * stepSeconds == 86_400 && t >= back
                ? means[t - (int) back]
                : mean(from - 86_400, from - 86_400 + stepSeconds);
        if (Double.isNaN(earlier)) {
          throw rows.get(before)
              .row()
              .fault(
                  "the gap after this line has no day before it; fill it with previous or linear");
        }
        yield earlier;
      }
    };
  }

  private static double middle(Interval row) {
    return (row.start() + row.end()) / 2.0;
  }

  private InputException gap(Interval before, Interval next, String advice) {
    for (Interval blank : line.blanks()) {
      if (blank.start() >= before.end() && blank.start() < next.start()) {
        return blank
            .row()
            .fault(
                "column %s has no value for %s; give one, or %s"
                    .formatted(Table.quote(column), Table.quote(blank.label()), advice));
      }
    }
    return next.row()
        .fault(
            "%s: %s; add the missing time, or %s"
                .formatted(Table.quote(next.label()), Timeline.spacing(before, next), advice));
  }

  private InputException outside(long from, int step) {
    Interval first = rows.get(0);
    Interval last = rows.get(rows.size() - 1);
    Interval near = from < first.start() ? first : last;
    return near.row()
        .fault(
            "column %s runs from %s to %s, and has no value for step %d, at %s; add rows, or choose other dates"
                .formatted(
                    Table.quote(column),
                    first.localStart(),
                    last.local(last.end()),
                    step + 1,
                    near.local(from)));
  }
}
