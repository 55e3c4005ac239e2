package io.gridhull.internal.market.prices;

import io.gridhull.internal.market.prices.Stamp.Order;
import io.gridhull.internal.market.prices.TimeColumns.Slot;
import io.gridhull.internal.market.prices.Timeline.Reading;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Finds the reading under which a file's times follow each other evenly. A skipped or repeated hour
 * is accepted only where a market's clock did change.
 */
final class Readings {
  /** One zone for each rule by which the clocks of power markets change. */
  private static final List<String> ZONES =
      List.of(
          "UTC",
          "Europe/Berlin",
          "America/New_York",
          "Europe/London",
          "Europe/Helsinki",
          "Australia/Sydney",
          "Pacific/Auckland",
          "America/Santiago",
          "America/Mexico_City");

  /** The names by which a time column says that its clock changes. */
  private static final Map<Pattern, String> NAMED_ZONES =
      Map.of(
          Pattern.compile("(?i)CET ?/ ?CEST"), "Europe/Berlin",
          Pattern.compile("(?i)EET ?/ ?EEST"), "Europe/Helsinki",
          Pattern.compile("(?i)WET ?/ ?WEST"), "Europe/London");

  private Readings() {}

  /** Returns the one timeline without faults, or else the one with the fewest. */
  static Timeline choose(Table table, TimeColumns columns, List<Slot> priced, List<Slot> blank) {
    Timeline best = null;
    for (Order order : orders(priced)) {
      Timeline line = bestClock(columns, priced, blank, order);
      if (best != null
          && best.faults().isEmpty()
          && line.faults().isEmpty()
          && differ(best, line)) {
        Slot first = priced.get(0);
        throw table.fault(
            first.row(),
            "the dates, such as %s, read both day first and month first; write them as 2025-03-30"
                .formatted(Table.quote(first.label())));
      }
      best = best == null || isBetter(line, best) ? line : best;
    }
    return Objects.requireNonNull(best);
  }

  private static List<Order> orders(List<Slot> slots) {
    Stamp.Day open =
        slots.stream()
            .map(slot -> slot.stamp().day())
            .filter(day -> day != null && day.order() == null)
            .findFirst()
            .orElse(null);
    return open == null ? List.of(Order.DAY_FIRST) : List.of(Order.values());
  }

  private static boolean differ(Timeline one, Timeline other) {
    return one.stepMinutes() != other.stepMinutes() || !one.steps().equals(other.steps());
  }

  private static boolean isBetter(Timeline one, Timeline other) {
    return one.steps().isEmpty() == other.steps().isEmpty()
        ? one.faults().size() < other.faults().size()
        : other.steps().isEmpty();
  }

  private static Timeline bestClock(
      TimeColumns columns, List<Slot> priced, List<Slot> blank, Order order) {
    List<String> zones = zones(columns);
    boolean namesStart = !columns.areNumbered() && priced.get(0).stamp().endMinute() >= 0;
    List<Reading> readings = new ArrayList<>();
    for (String zone : zones) {
      ZoneRules clock = zone.equals("UTC") ? ZoneOffset.UTC.getRules() : ZoneId.of(zone).getRules();
      readings.add(new Reading(order, clock, 0, false));
      if (!clock.isFixedOffset() && !namesStart) {
        readings.add(new Reading(order, clock, columns.areNumbered() ? 1 : -1, false));
      }
      if (!clock.isFixedOffset() && columns.areNumbered()) {
        readings.add(new Reading(order, clock, 0, true));
      }
    }
    Timeline best = new Timeline(priced, blank, readings.get(0));
    for (int i = 1; i < readings.size() && !best.faults().isEmpty(); i++) {
      Timeline line = new Timeline(priced, blank, readings.get(i));
      best = isBetter(line, best) ? line : best;
    }
    return best;
  }

  private static List<String> zones(TimeColumns columns) {
    if (columns.areUniversal() || !columns.haveDates()) {
      return ZONES.subList(0, 1);
    }
    List<String> named =
        NAMED_ZONES.entrySet().stream()
            .filter(entry -> entry.getKey().matcher(columns.names()).find())
            .map(Map.Entry::getValue)
            .sorted()
            .toList();
    return named.isEmpty() ? ZONES : named;
  }
}
