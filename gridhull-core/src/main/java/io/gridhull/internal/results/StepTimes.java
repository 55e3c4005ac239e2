package io.gridhull.internal.results;

import io.gridhull.internal.io.tables.LabelTimes;
import io.gridhull.model.Horizon;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The steps of a horizon on the local clock, if it has one, and its days and months. */
public final class StepTimes {
  private static final int DAY_MINUTES = 1440;

  /** A twelfth of a year, for a horizon without dates. */
  private static final int MONTH_MINUTES = 730 * 60;

  private final Horizon horizon;
  private final long[] minutes;

  StepTimes(Horizon horizon) {
    this.horizon = horizon;
    if (horizon.start().isPresent()) {
      minutes = new long[horizon.steps()];
      Arrays.setAll(
          minutes, t -> horizon.time(t).toLocalDateTime().toEpochSecond(ZoneOffset.UTC) / 60);
    } else {
      minutes =
          horizon.timestamps().isEmpty()
              ? new long[0]
              : LabelTimes.of(horizon.timestamps(), horizon.stepMinutes());
    }
  }

  public boolean isDated() {
    return minutes.length > 0;
  }

  /** Returns when a step begins: in minutes since 1970 on the local clock, or since the start. */
  public long minute(int step) {
    return isDated() ? minutes[step] : Math.round(step * horizon.stepMinutes());
  }

  /** Returns when a step begins. Without dates, the horizon begins with 1970. */
  public LocalDateTime time(int step) {
    return LocalDateTime.ofEpochSecond(60 * minute(step), 0, ZoneOffset.UTC);
  }

  /** Returns a step for a sentence, as in "step 19 (2020-07-05 18:00)". */
  public String describe(int step) {
    return "step "
        + (step + 1)
        + (isDated() ? " (" + time(step).toString().replace('T', ' ') + ")" : "");
  }

  /** Returns the month of a step, as 2020-07, or without dates as "month 1". */
  public String month(int step) {
    return isDated()
        ? YearMonth.from(time(step)).toString()
        : "month " + (minute(step) / MONTH_MINUTES + 1);
  }

  /** Returns the first step of each day, and then the number of steps. */
  public int[] days() {
    return edges(
        t -> Math.floorDiv(minute(t), DAY_MINUTES) != Math.floorDiv(minute(t - 1), DAY_MINUTES));
  }

  /** Returns the first step of each month, and then the number of steps. */
  public int[] months() {
    return edges(
        t ->
            isDated()
                ? time(t).getMonth() != time(t - 1).getMonth()
                : minute(t) / MONTH_MINUTES != minute(t - 1) / MONTH_MINUTES);
  }

  private int[] edges(IntPredicate begins) {
    int steps = horizon.steps();
    return IntStream.rangeClosed(0, steps)
        .filter(t -> t == 0 || t == steps || begins.test(t))
        .toArray();
  }
}
