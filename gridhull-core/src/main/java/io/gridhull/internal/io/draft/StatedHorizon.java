package io.gridhull.internal.io.draft;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The horizon that a tree's parameters give, before any check.
 *
 * @param steps 0 if the length is missing or faulty
 * @param zoned whether the start has a time zone or an offset
 */
public record StatedHorizon(
    int steps, double stepMinutes, @Nullable ZonedDateTime start, boolean zoned) {
  private static final List<String> LENGTH_KEYS =
      List.of("Time horizon (min)", "Time (h)", "Time horizon (h)");

  public static StatedHorizon of(Json.Members document) {
    Json.Members parameters = Trees.object(document, "Parameters");
    double stepMinutes = Trees.number(parameters, "Time step (min)", 60);
    double count =
        LENGTH_KEYS.stream()
            .filter(key -> parameters.find(key) != null)
            .mapToDouble(
                key ->
                    Trees.number(parameters, key, 0) * (key.endsWith("(h)") ? 60 : 1) / stepMinutes)
            .findFirst()
            .orElse(0);
    boolean sound =
        stepMinutes > 0
            && count > 0.5
            && count <= Limits.NODES
            && Math.abs(count - Math.rint(count)) < 1e-6;
    int steps = sound ? (int) Math.rint(count) : 0;
    String start = Trees.text(parameters, "Start time");
    String zone = Trees.text(parameters, "Time zone");
    try {
      if (start != null) {
        String iso =
            start
                .strip()
                .replaceFirst(" +", "T")
                .replace(" ", "")
                .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2");
        TemporalAccessor time =
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                iso.contains("T") ? iso : iso + "T00:00", ZonedDateTime::from, LocalDateTime::from);
        if (time instanceof ZonedDateTime exact) {
          return new StatedHorizon(
              steps,
              stepMinutes,
              zone == null ? exact : exact.withZoneSameInstant(zone(zone)),
              true);
        }
        return new StatedHorizon(
            steps,
            stepMinutes,
            ((LocalDateTime) time).atZone(zone == null ? ZoneOffset.UTC : zone(zone)),
            zone != null);
      }
    } catch (DateTimeException leftToTheReader) {
      return new StatedHorizon(0, stepMinutes, null, false);
    }
    return new StatedHorizon(steps, stepMinutes, null, false);
  }

  /** Returns the zone with a name in any letter case, or throws {@link DateTimeException}. */
  public static ZoneId zone(String name) {
    return ZoneId.of(Text.spelling(name.strip(), ZoneId.getAvailableZoneIds()));
  }

  /** Returns whether parameters say how long the horizon is, rightly or not. */
  public static boolean hasLength(Json.Members parameters) {
    return LENGTH_KEYS.stream().anyMatch(key -> parameters.find(key) != null);
  }

  public double minutes() {
    return steps * stepMinutes;
  }

  /** Returns when a step begins; there must be a start. */
  public ZonedDateTime time(int step) {
    return requireNonNull(start).plus(Duration.ofMillis(Math.round(step * stepMinutes * 60_000)));
  }

  /** Returns what the clock shows as each step begins, or null without a start. */
  public @Nullable IntFunction<LocalDateTime> clock() {
    return start == null ? null : step -> time(step).toLocalDateTime();
  }

  /** Returns when a step begins, as {@code Start time} writes it. */
  public String label(int step) {
    return (zoned ? DateTimeFormatter.ISO_OFFSET_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(time(step));
  }

  public StatedHorizon part(int first, int end) {
    return new StatedHorizon(end - first, stepMinutes, start == null ? null : time(first), zoned);
  }

  /** Returns the tree with this length, step and start. */
  public Json.Members putInto(Json.Members document) {
    Json.Members parameters = Trees.object(document, "Parameters");
    int line = parameters.line();
    for (String key : LENGTH_KEYS) {
      parameters = Trees.with(parameters, key, null);
    }
    parameters = Trees.with(parameters, "Time horizon (h)", new Json.Real(minutes() / 60, line));
    parameters = Trees.with(parameters, "Time step (min)", new Json.Real(stepMinutes, line));
    if (start != null) {
      parameters = Trees.with(parameters, "Start time", new Json.Word(label(0), line));
    }
    return Trees.with(document, "Parameters", parameters);
  }
}
