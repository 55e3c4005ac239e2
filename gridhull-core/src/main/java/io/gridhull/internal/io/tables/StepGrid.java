package io.gridhull.internal.io.tables;

import static java.util.Objects.requireNonNull;

import io.gridhull.model.Horizon;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a case, to which a table's rows are matched.
 *
 * @param start on the local clock; null if the case has no dates
 * @param zone of that clock, or null if the case does not say
 */
public record StepGrid(
    @Nullable LocalDateTime start, @Nullable ZoneId zone, double stepMinutes, int steps) {
  public static StepGrid of(Horizon horizon) {
    ZonedDateTime first = horizon.start().orElse(null);
    return new StepGrid(
        first == null ? null : first.toLocalDateTime(),
        first != null && horizon.hasTimeZone() ? first.getZone() : null,
        horizon.stepMinutes(),
        horizon.steps());
  }

  public long stepSeconds() {
    return Math.max(1, Math.round(60 * stepMinutes));
  }

  /** Returns what the local clock shows as a step begins; the case must have dates. */
  public LocalDateTime localStart(int step) {
    return requireNonNull(start)
        .atZone(zone == null ? ZoneOffset.UTC : zone)
        .plusSeconds(step * stepSeconds())
        .toLocalDateTime();
  }
}
