package io.gridhull.internal.explain;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.StepTimes;
import io.gridhull.model.Horizon;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the step that a user's words name. */
final class Moment {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?[T ]?(?:(\\d\\d?):(\\d\\d)(?::00)?)?(Z|[-+]\\d\\d:\\d\\d)?");

  private Moment() {}

  /** Takes a step from 1, a step's label, a date with or without a time, or a time of day. */
  static int step(Solved solution, String text) {
    Horizon horizon = solution.problem.horizon();
    StepTimes times = solution.times;
    String words = text.strip();
    if (words.matches("\\d{1,9}")
        && Integer.parseInt(words) >= 1
        && Integer.parseInt(words) <= horizon.steps()) {
      return Integer.parseInt(words) - 1;
    }
    if (horizon.timestamps().contains(words)) {
      return horizon.timestamps().indexOf(words);
    }
    int[] steps = matches(solution, TIME.matcher(words));
    if (steps.length == 1) {
      return steps[0];
    }
    String fault =
        steps.length > 1
            ? "fits %d steps, such as %s and %s; give the date too, or the step"
                .formatted(steps.length, times.describe(steps[0]), times.describe(steps[1]))
            : "names no step; give a step from 1 to "
                + horizon.steps()
                + (times.isDated()
                    ? ", or a time from " + times.time(0) + " to " + times.time(horizon.steps() - 1)
                    : "");
    throw new InputException(Text.printable("The time " + Text.quote(text) + " " + fault + "."));
  }

  private static int[] matches(Solved solution, Matcher time) {
    Horizon horizon = solution.problem.horizon();
    if (!time.matches()
        || (time.group(1) == null ? time.group(2) == null : !solution.times.isDated())) {
      return new int[0];
    }
    int clock =
        time.group(2) == null
            ? 0
            : 60 * Integer.parseInt(time.group(2)) + Integer.parseInt(time.group(3));
    IntToDoubleFunction since;
    try {
      if (time.group(1) == null) {
        since = t -> Math.floorMod(clock - solution.times.minute(t), 1440);
      } else {
        long wanted = 1440 * LocalDate.parse(time.group(1)).toEpochDay() + clock;
        if (time.group(4) != null && horizon.hasTimeZone()) {
          long utc = wanted - ZoneOffset.of(time.group(4)).getTotalSeconds() / 60;
          since = t -> (double) utc - horizon.time(t).toEpochSecond() / 60.0;
        } else {
          since = t -> (double) (wanted - solution.times.minute(t));
        }
      }
    } catch (DateTimeException noSuchDate) {
      return new int[0];
    }
    return IntStream.range(0, horizon.steps())
        .filter(
            t ->
                clock < 1440
                    && since.applyAsDouble(t) >= 0
                    && since.applyAsDouble(t) < horizon.stepMinutes())
        .toArray();
  }
}
