package io.gridhull.internal.io.tables;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the labels of a horizon's steps, which are spelt as their price file had them. */
public final class LabelTimes {
  /** Less than the time between two changes of the clock, which could cancel. */
  private static final int LONGEST_JUMP_MINUTES = 30 * Stamp.MINUTES_PER_DAY;

  private static final long UNKNOWN = Long.MIN_VALUE;

  private final List<String> labels;
  private final double stepMinutes;
  private final Stamp.Order order;
  private final long[] minutes;
  private int jumps;

  private LabelTimes(List<String> labels, double stepMinutes, Stamp.Order order) {
    this.labels = labels;
    this.stepMinutes = stepMinutes;
    this.order = order;
    minutes = new long[labels.size()];
    minutes[0] = read(0);
    if (minutes[0] != UNKNOWN) {
      fill(0, minutes.length - 1);
    }
  }

  /** Returns each step's minute since 1970 on the file's clock; none if the labels hold no date. */
  public static long[] of(List<String> labels, double stepMinutes) {
    return Stream.of(Stamp.Order.values())
        .map(order -> new LabelTimes(labels, stepMinutes, order))
        .filter(times -> times.minutes[0] != UNKNOWN)
        .min(Comparator.comparingInt(times -> times.jumps))
        .map(times -> times.minutes)
        .orElse(new long[0]);
  }

  /** Reads as few labels as it takes to find where the clock jumps. */
  private void fill(int known, int last) {
    long stated = read(last);
    long expected = minutes[known] + Math.round((last - known) * stepMinutes);
    if (stated == expected && expected - minutes[known] <= LONGEST_JUMP_MINUTES) {
      for (int t = known + 1; t <= last; t++) {
        minutes[t] = minutes[known] + Math.round((t - known) * stepMinutes);
      }
    } else if (last - known > 1) {
      int middle = (known + last) >>> 1;
      fill(known, middle);
      fill(middle, last);
    } else if (last > known) {
      jumps++;
      boolean clockChange = stated != UNKNOWN && Math.abs(stated - expected) == 60;
      minutes[last] = clockChange && stepMinutes <= 60 && hasClock(last) ? stated : expected;
    }
  }

  private boolean hasClock(int step) {
    Stamp stamp = stamp(labels.get(step));
    return stamp != null && stamp.minute() != Stamp.ABSENT;
  }

  private long read(int step) {
    Stamp stamp = stamp(labels.get(step));
    LocalDate date = stamp == null || stamp.day() == null ? null : stamp.day().read(order);
    return stamp == null || date == null
        ? UNKNOWN
        : date.toEpochDay() * Stamp.MINUTES_PER_DAY + Math.max(0, stamp.minute());
  }

  /** A label may go on after its date, as with the number of an hour. */
  private static @Nullable Stamp stamp(String label) {
    Stamp stamp = label.matches("[\\d.]{5,7}(\\.\\d+)?|\\d{10,13}") ? Stamp.ofNumber(label) : null;
    stamp = stamp == null ? Stamp.of(label) : stamp;
    int cut = label.lastIndexOf(' ');
    return stamp != null || cut < 0 ? stamp : stamp(label.substring(0, cut));
  }
}
