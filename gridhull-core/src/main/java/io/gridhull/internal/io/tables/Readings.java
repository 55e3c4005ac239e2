package io.gridhull.internal.io.tables;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.tables.Stamp.Order;
import io.gridhull.internal.io.tables.TimeColumns.Slot;
import io.gridhull.internal.io.tables.Timeline.Reading;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings under which a table's times follow each other evenly. A skipped or repeated
 * hour is accepted only where a market's clock did change.
 */
final class Readings {
  /** One zone for each rule by which the clocks of power markets change. */
  static final List<String> ZONES =
      List.of(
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

  private final TimeColumns columns;
  private final Exchange exchange;
  private final List<Slot> valued = new ArrayList<>();
  private final List<Slot> blank = new ArrayList<>();

  /** Sorts out the rows, of which at least one must have a value. */
  Readings(List<Slot> slots, Predicate<Row> hasValue, TimeColumns columns, Exchange exchange) {
    this.columns = columns;
    this.exchange = exchange;
    slots.forEach(slot -> (hasValue.test(slot.row()) ? valued : blank).add(slot));
  }

  /**
   * Returns the timeline with the fewest flaws, or several if dates such as 01/02/2025 fit equally
   * well in more than one order.
   *
   * @param likely the zone to try first
   */
  List<Timeline> best(@Nullable ZoneId likely) {
    List<Timeline> lines = orders().stream().map(order -> bestClock(order, likely)).toList();
    int least = lines.stream().mapToInt(Timeline::flaws).min().orElseThrow();
    List<Timeline> tied = lines.stream().filter(line -> line.flaws() == least).toList();
    if (least > 0) {
      return List.of(
          Collections.min(tied, Comparator.comparingLong(Timeline::spanSeconds)).checked());
    }
    List<Timeline> distinct = new ArrayList<>();
    for (Timeline line : tied) {
      if (distinct.stream().noneMatch(other -> other.intervals().equals(line.intervals()))) {
        distinct.add(line.checked());
      }
    }
    return distinct;
  }

  private List<Order> orders() {
    boolean open =
        valued.stream()
            .map(slot -> slot.stamp().day())
            .anyMatch(d -> d != null && d.order() == null);
    if (!open) {
      return List.of(Order.DAY_FIRST);
    }
    return exchange.writesMonthFirst() || valued.get(0).label().matches("(?i).*\\d ?[ap]m")
        ? List.of(Order.MONTH_FIRST, Order.DAY_FIRST, Order.YEAR_FIRST)
        : List.of(Order.values());
  }

  private Timeline bestClock(Order order, @Nullable ZoneId likely) {
    boolean numbered = columns.areNumbered();
    boolean namesStart = numbered || valued.get(0).stamp().endMinute() >= 0;
    boolean ending =
        !namesStart && (columns.nameEnds() || exchange.stampsEnds(valued) || runTo24());
    Timeline best = null;
    for (String zone : zones(likely)) {
      ZoneId id = zone.equals("Z") ? ZoneOffset.UTC : ZoneId.of(zone);
      List<Reading> readings = new ArrayList<>(List.of(new Reading(order, id, 0, false, ending)));
      if (!id.getRules().isFixedOffset() && numbered) {
        readings.add(new Reading(order, id, 1, false, false));
        readings.add(new Reading(order, id, 0, true, false));
      } else if (!id.getRules().isFixedOffset() && !namesStart) {
        readings.add(ending ? 0 : 1, new Reading(order, id, -1, false, true));
      }
      for (Reading reading : readings) {
        var line = new Timeline(valued, blank, reading);
        // Only a file that is known to stamp ends may cut a period into parts.
        if (reading.ending()
            && !ending
            && line.intervals().stream().anyMatch(row -> row.end() - row.start() < row.nominal())) {
          continue;
        }
        best = best == null || line.flaws() < best.flaws() ? line : best;
        if (best.flaws() == 0 || (best.intervals().isEmpty() && id.equals(ZoneOffset.UTC))) {
          return best;
        }
      }
    }
    return requireNonNull(best);
  }

  /** A day whose last time is 24:00 names each interval after its end. */
  private boolean runTo24() {
    return valued.stream().anyMatch(slot -> slot.stamp().minute() == Stamp.MINUTES_PER_DAY)
        && valued.stream().noneMatch(slot -> slot.stamp().minute() == 0);
  }

  private List<String> zones(@Nullable ZoneId likely) {
    if (valued.get(0).stamp().offsetMinutes() != Stamp.ABSENT || !columns.haveDates()) {
      return List.of("Z");
    }
    List<String> named =
        NAMED_ZONES.entrySet().stream()
            .filter(entry -> entry.getKey().matcher(columns.names()).find())
            .map(Map.Entry::getValue)
            .sorted()
            .toList();
    Stream<String> first =
        Stream.concat(Stream.ofNullable(likely).map(ZoneId::getId), Stream.of("Z"));
    return named.isEmpty() ? Stream.concat(first, ZONES.stream()).distinct().toList() : named;
  }
}
