package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.model.Horizon;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the dates of a case file, which are in ISO 8601. */
final class Dates {
  private static final int DATE_LENGTH = "2026-03-02".length();

  private Dates() {}

  /** Returns the horizon on the calendar that the parameters give, unless it has its own. */
  static Horizon onCalendar(Horizon horizon, Fields parameters) {
    ZoneId zone = zone(parameters);
    String text = parameters.optionalText("Start time");
    ZonedDateTime start =
        text == null
            ? null
            : moment(parameters, "Start time", zone == null ? ZoneOffset.UTC : zone);
    Horizon dated = horizon;
    if (horizon.start().isPresent()) {
      if (zone != null) {
        ZonedDateTime own = horizon.time(0);
        dated =
            horizon.withStart(
                horizon.hasTimeZone()
                    ? own.withZoneSameInstant(zone)
                    : own.withZoneSameLocal(zone));
      }
    } else if (text != null && start != null) {
      dated =
          zone != null
              ? horizon.withStart(start.withZoneSameInstant(zone))
              : hasOffset(text)
                  ? horizon.withStart(start)
                  : horizon.withStart(start.toLocalDateTime());
    } else if (text == null && zone != null) {
      parameters.warn("\"Time zone\" is ignored without a \"Start time\"");
    }
    List<String> labels =
        horizon.timestamps().isEmpty() ? labels(parameters, horizon.steps()) : horizon.timestamps();
    return labels.isEmpty() || labels.equals(dated.timestamps())
        ? dated
        : dated.withTimestamps(labels);
  }

  private static List<String> labels(Fields parameters, int steps) {
    Json list = parameters.get("Timestamps");
    if (list == null) {
      return List.of();
    }
    if (list.items().size() != steps) {
      parameters.fault(
          "Timestamps",
          "has %d labels; give %d, one for each step".formatted(list.items().size(), steps));
      return List.of();
    }
    return list.items().stream()
        .map(item -> String.valueOf(parameters.text("Timestamps", item)))
        .toList();
  }

  private static @Nullable ZoneId zone(Fields parameters) {
    String name = parameters.optionalText("Time zone");
    if (name == null) {
      return null;
    }
    try {
      return ZoneId.of(Text.spelling(name, ZoneId.getAvailableZoneIds()));
    } catch (DateTimeException e) {
      parameters.fault(
          "Time zone",
          "is "
              + Text.quote(name)
              + ", which is no time zone; use a name like \"Europe/Berlin\", or an offset like \"+01:00\"");
      return null;
    }
  }

  /**
   * Returns a date's midnight or a time, in the zone unless it has an offset; null after a fault.
   */
  static @Nullable ZonedDateTime moment(Fields owner, String key, ZoneId zone) {
    String text = owner.text(key);
    if (text == null) {
      return null;
    }
    String iso =
        text.strip()
            .replaceFirst(" +", "T")
            .replace(" ", "")
            .replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2");
    try {
      if (isDate(text)) {
        return LocalDate.parse(iso).atStartOfDay(zone);
      }
      if (iso.matches(".*T24:00(:00)?")) {
        return LocalDate.parse(iso.substring(0, DATE_LENGTH)).plusDays(1).atStartOfDay(zone);
      }
      return hasOffset(text) ? ZonedDateTime.parse(iso) : LocalDateTime.parse(iso).atZone(zone);
    } catch (DateTimeException e) {
      owner.fault(
          key,
          "is "
              + Text.quote(text)
              + ", which is no date; write it like \"2026-03-02\", \"2026-03-02T06:00\" or \"2026-03-02T06:00+01:00\"");
      return null;
    }
  }

  static boolean isDate(String text) {
    return text.strip().length() <= DATE_LENGTH;
  }

  static boolean hasOffset(String text) {
    return !isDate(text) && text.strip().substring(DATE_LENGTH).matches(".*[-+Zz].*");
  }
}
