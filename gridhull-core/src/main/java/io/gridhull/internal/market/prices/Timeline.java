package io.gridhull.internal.market.prices;

import static io.gridhull.internal.market.prices.Stamp.ABSENT;
import static io.gridhull.internal.market.prices.Stamp.MINUTES_PER_DAY;

import io.gridhull.internal.market.prices.TimeColumns.Slot;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of a price file in time order, under one reading of their dates and their clock. */
final class Timeline {
  private final List<Slot> steps = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private int stepMinutes;

  /** Why a row does not fit. */
  record Fault(Slot slot, Kind kind, String problem) {}

  /** In the order in which faults are worth reporting. */
  enum Kind {
    DATE,
    NO_PRICE,
    REPEATED,
    SPACING
  }

  /**
   * One way to read the times.
   *
   * @param shiftSteps how many steps a written time is from the time that the clock showed: an
   *     interval may be named after its end
   * @param elapsed whether times count from midnight, on through a clock change
   */
  record Reading(Stamp.Order order, ZoneRules clock, int shiftSteps, boolean elapsed) {}

  /** A row at its minute since 1970, on the file's clock and in UTC. */
  private record Placed(Slot slot, long local, long utc) {}

  /**
   * Places the rows.
   *
   * @param priced the rows with a price
   * @param blank the others, which must lie in an hour that the clock skips
   */
  Timeline(List<Slot> priced, List<Slot> blank, Reading reading) {
    List<Placed> rows = dated(priced, reading);
    if (!faults.isEmpty()) {
      return;
    }
    rows = forwards(rows);
    stepMinutes = step(rows);
    List<Placed> placed = onClock(rows, reading);
    for (Placed row : dated(blank, reading)) {
      if (!offsets(row, reading).isEmpty() && !isSkippedAtEnd(row, reading)) {
        faults.add(new Fault(row.slot, Kind.NO_PRICE, ""));
      }
    }
    placed.sort(Comparator.comparingLong(Placed::utc));
    checkSpacing(placed);
    placed.forEach(row -> steps.add(row.slot));
  }

  List<Slot> steps() {
    return steps;
  }

  /** Returns the step, or 0 if the file does not tell it. */
  int stepMinutes() {
    return stepMinutes;
  }

  List<Fault> faults() {
    return faults;
  }

  private List<Placed> dated(List<Slot> slots, Reading reading) {
    List<Placed> rows = new ArrayList<>();
    for (Slot slot : slots) {
      Stamp.Day day = slot.stamp().day();
      LocalDate date = day == null ? LocalDate.EPOCH : day.read(reading.order);
      if (date == null) {
        faults.add(new Fault(slot, Kind.DATE, "there is no such date; correct it"));
      } else {
        long local = date.toEpochDay() * MINUTES_PER_DAY + slot.stamp().minute();
        rows.add(new Placed(slot, local, local));
      }
    }
    return rows;
  }

  /** Turns round a file in which most rows are earlier than the row above. */
  private static List<Placed> forwards(List<Placed> rows) {
    int count = rows.size();
    int direction =
        IntStream.range(1, count)
            .map(i -> Long.signum(rows.get(i).local - rows.get(i - 1).local))
            .sum();
    return direction >= 0
        ? rows
        : IntStream.range(0, count).mapToObj(i -> rows.get(count - 1 - i)).toList();
  }

  /** Returns the commonest length of an interval, or else the commonest distance between rows. */
  private static int step(List<Placed> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.stream()
        .map(row -> length(row.slot))
        .filter(minutes -> minutes > 0)
        .forEach(minutes -> counts.merge(minutes, 1, Integer::sum));
    if (counts.isEmpty()) {
      long[] times = rows.stream().mapToLong(Timeline::asWritten).sorted().distinct().toArray();
      for (int i = 1; i < times.length; i++) {
        counts.merge((int) Math.min(times[i] - times[i - 1], Integer.MAX_VALUE), 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Returns a row's minute in UTC if it states its offset, and else on the file's clock. */
  private static long asWritten(Placed row) {
    int offset = row.slot.stamp().offsetMinutes();
    return offset == ABSENT ? row.local : row.local - offset;
  }

  /** Returns the minutes to a row's stated end, or 0. An end such as 00:59 is the last minute. */
  private static int length(Slot slot) {
    Stamp stamp = slot.stamp();
    if (stamp.endMinute() == ABSENT) {
      return 0;
    }
    int minutes = Math.floorMod(stamp.endMinute() - stamp.minute(), MINUTES_PER_DAY);
    return minutes % 5 == 4 ? minutes + 1 : minutes;
  }

  /** Of two rows in a repeated hour, the one that the file lists first is the earlier. */
  private List<Placed> onClock(List<Placed> rows, Reading reading) {
    List<Placed> placed = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    Slot inRepeatedHour = null;
    for (Placed row : rows) {
      int offset = row.slot.stamp().offsetMinutes();
      if (offset == ABSENT) {
        List<ZoneOffset> offsets = offsets(row, reading);
        if (offsets.isEmpty()) {
          String problem = "the clock skips this time; remove the line or its price";
          faults.add(new Fault(row.slot, Kind.SPACING, problem));
          continue;
        }
        boolean again = offsets.size() > 1 && !seen.add(row.local);
        inRepeatedHour = again ? row.slot : inRepeatedHour;
        offset = offsets.get(again ? 1 : 0).getTotalSeconds() / 60;
      }
      placed.add(new Placed(row.slot, row.local, row.local - offset));
    }
    if (inRepeatedHour != null && !isInOrder(placed)) {
      String problem = "the clock shows this time twice, and the lines are not in order; sort them";
      faults.add(new Fault(inRepeatedHour, Kind.SPACING, problem));
    }
    return placed;
  }

  /** Returns whether each day's rows go forwards, by the clock or in truth. */
  private static boolean isInOrder(List<Placed> rows) {
    return IntStream.range(1, rows.size())
        .filter(i -> rows.get(i).local / MINUTES_PER_DAY == rows.get(i - 1).local / MINUTES_PER_DAY)
        .allMatch(
            i ->
                rows.get(i).local >= rows.get(i - 1).local
                    || rows.get(i).utc >= rows.get(i - 1).utc);
  }

  private List<ZoneOffset> offsets(Placed row, Reading reading) {
    return reading.elapsed
        ? List.of(reading.clock.getOffset(time(row.local - row.slot.stamp().minute())))
        : reading.clock.getValidOffsets(time(row.local + (long) reading.shiftSteps * stepMinutes));
  }

  /** A short day that counts its periods on may leave its last ones blank. */
  private static boolean isSkippedAtEnd(Placed row, Reading reading) {
    int minute = row.slot.stamp().minute();
    long midnight = row.local - minute;
    int lostSeconds =
        reading.clock.getOffset(time(midnight + MINUTES_PER_DAY)).getTotalSeconds()
            - reading.clock.getOffset(time(midnight)).getTotalSeconds();
    return reading.elapsed && minute >= MINUTES_PER_DAY - lostSeconds / 60;
  }

  private static LocalDateTime time(long minute) {
    return LocalDateTime.ofEpochSecond(60 * minute, 0, ZoneOffset.UTC);
  }

  private void checkSpacing(List<Placed> rows) {
    for (int i = 0; i < rows.size(); i++) {
      Slot slot = rows.get(i).slot;
      int length = length(slot);
      // The end of an interval that meets a clock change may be an hour off.
      if (length > 0 && (length - stepMinutes) % 60 != 0) {
        String problem =
            "it lasts %d minutes and most last %d; keep one resolution in a file"
                .formatted(length, stepMinutes);
        faults.add(new Fault(slot, Kind.SPACING, problem));
      }
      if (i > 0) {
        checkDistance(rows.get(i - 1).slot, slot, rows.get(i).utc - rows.get(i - 1).utc);
      }
    }
  }

  private void checkDistance(Slot before, Slot slot, long minutes) {
    long line = before.row().line();
    if (minutes == 0 || stepMinutes == 0) {
      String problem = "it repeats the time of line %d; remove one of the two".formatted(line);
      faults.add(new Fault(slot, Kind.REPEATED, problem));
    } else if (minutes != stepMinutes) {
      String remedy =
          minutes % stepMinutes == 0 ? "add the missing time" : "keep one resolution in a file";
      String problem =
          "it is %d minutes after %s in line %d, but the step is %d minutes; %s"
              .formatted(minutes, Table.quote(before.label()), line, stepMinutes, remedy);
      faults.add(new Fault(slot, Kind.SPACING, problem));
    }
  }
}
