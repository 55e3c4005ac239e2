package io.gridhull.internal.io;

import io.gridhull.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a horizon that a user asks for, in the user's own words.
 *
 * @param from a date, a date and time, or a step counted from 1; null for the first step
 * @param to the last day or step, or the time at which to end; null for the last step
 * @param hours the length, in place of {@code to}
 */
public record Stretch(@Nullable String from, @Nullable String to, @Nullable Double hours) {
  public static final Stretch WHOLE = new Stretch(null, null, null);

  private static final Pattern STEP = Pattern.compile("\\d{1,7}");

  /**
   * Steps counted from 0, without the end.
   *
   * @param clipped whether the stretch reaches beyond the horizon
   */
  public record Steps(int first, int end, boolean clipped) {}

  public Stretch {
    if (to != null && hours != null) {
      throw new InputException("--to and --hours both set the end; leave one out.");
    }
    if (hours != null && !(hours > 0 && hours < 1e9)) {
      throw new InputException("--hours is " + Text.number(hours) + "; use more than 0.");
    }
  }

  public boolean isWhole() {
    return equals(WHOLE);
  }

  /** Returns whether either end is a date, and not a step. */
  public boolean hasDates() {
    return Stream.of(from, to).anyMatch(end -> end != null && !STEP.matcher(end).matches());
  }

  /**
   * Finds the steps, at least one.
   *
   * @param clock what the local clock shows as each step begins, the one after the last too; null
   *     without dates
   * @param subject what has the horizon, for messages
   */
  public Steps select(
      int steps, double stepMinutes, @Nullable IntFunction<LocalDateTime> clock, String subject) {
    var horizon = new Extent(steps, clock, subject);
    long first = from == null ? 0 : horizon.find("--from", from, 0);
    long end = to == null ? steps : horizon.find("--to", to, 1);
    if (hours != null) {
      double count = 60 * hours / stepMinutes;
      if (Math.abs(count - Math.rint(count)) > 1e-6) {
        throw new InputException(
            "--hours is %s, which is not a whole number of steps of %s minutes; change it."
                .formatted(Text.number(hours), Text.number(stepMinutes)));
      }
      end = first + Math.round(count);
      if (first < 0) {
        throw outside(steps, clock, subject);
      }
    }
    if (first >= steps || end <= 0) {
      throw outside(steps, clock, subject);
    }
    if (end <= first) {
      throw new InputException(
          Text.printable("The stretch " + this + " ends before it begins; change one end."));
    }
    return new Steps(
        (int) Math.max(0, first), (int) Math.min(steps, end), first < 0 || end > steps);
  }

  /** Returns the refusal of a stretch that the horizon does not hold. */
  public InputException outside(
      int steps, @Nullable IntFunction<LocalDateTime> clock, String subject) {
    return new InputException(
        Text.printable(
            "%s has %d steps%s, and %s reaches outside them; choose a stretch within."
                .formatted(
                    subject,
                    steps,
                    clock == null ? "" : ", from " + clock.apply(0) + " to " + clock.apply(steps),
                    this)));
  }

  @Override
  public String toString() {
    return ((from == null ? "" : " --from " + from)
            + (to == null ? "" : " --to " + to)
            + (hours == null ? "" : " --hours " + Text.number(hours)))
        .strip();
  }

  private record Extent(int steps, @Nullable IntFunction<LocalDateTime> clock, String subject) {
    /** Returns the edge between steps, or one beyond either end. A last day or step is included. */
    long find(String option, String text, int past) {
      if (STEP.matcher(text).matches()) {
        return Long.parseLong(text) - 1 + past;
      }
      LocalDateTime time;
      try {
        String iso = text.strip().replace(' ', 'T');
        time =
            iso.contains("T")
                ? LocalDateTime.parse(iso)
                : LocalDate.parse(iso).plusDays(past).atStartOfDay();
      } catch (DateTimeException e) {
        throw fault(
            option, text, "use a date like 2026-01-12 or 2026-01-12T06:00, or a step number");
      }
      if (clock == null) {
        throw fault(
            option, text, subject + " has no dates, so use a step number, from 1 to " + steps);
      }
      for (int step = 0; step <= steps; step++) {
        LocalDateTime edge = clock.apply(step);
        if (edge.equals(time)) {
          return step;
        }
        if (edge.isAfter(time)) {
          if (step == 0) {
            // A horizon that begins within the first day has all of that day that there is.
            return past == 0 && text.length() == 10 && edge.toLocalDate().equals(time.toLocalDate())
                ? 0
                : -1;
          }
          throw fault(
              option, text, "no step begins then, so use " + clock.apply(step - 1) + " or " + edge);
        }
      }
      return past == 1 && text.length() == 10 && clock.apply(steps).isAfter(time.minusDays(1))
          ? steps
          : steps + 1L;
    }

    private static InputException fault(String option, String text, String remedy) {
      return new InputException(
          Text.printable(option + " is " + Text.quote(text) + "; " + remedy + "."));
    }
  }
}
