package io.gridhull.internal.io.tables;

import static io.gridhull.internal.io.tables.Stamp.ABSENT;
import static io.gridhull.internal.io.tables.Stamp.MINUTES_PER_DAY;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.TimeColumns.Slot;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table in time order, under one reading of their dates and their clock. */
public final class Timeline {
  private static final int DAY = 86_400;

  private final Reading reading;
  private final List<Interval> intervals = new ArrayList<>();
  private final List<Interval> blanks = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final boolean absolute;
  private int usualSeconds;
  private int gaps;

  /** Why a row does not fit. */
  private record Fault(Slot slot, Kind kind, String problem) {}

  /** In the order in which faults are worth reporting. */
  private enum Kind {
    DATE,
    REPEATED,
    SPACING
  }

  /**
   * One way to read the times.
   *
   * @param shiftSteps how many steps a written time is from the time that the clock showed: an
   *     interval may be named after its end
   * @param elapsed whether times count from midnight, on through a clock change
   * @param ending whether a row's time is the end of its interval
   */
  record Reading(Stamp.Order order, ZoneId zone, int shiftSteps, boolean elapsed, boolean ending) {}

  /** A row at its second since 1970, on the file's clock and in UTC. */
  private record Placed(Slot slot, long local, long utc) {}

  /**
   * Places the rows.
   *
   * @param valued the rows with a value, of which there is at least one
   * @param blank the others
   */
  Timeline(List<Slot> valued, List<Slot> blank, Reading reading) {
    this.reading = reading;
    absolute = valued.get(0).stamp().offsetMinutes() != ABSENT;
    List<Placed> rows = dated(valued);
    List<Placed> empty = dated(blank);
    if (!faults.isEmpty()) {
      return;
    }
    rows = forwards(rows);
    usualSeconds = usual(rows);
    List<Placed> placed = onClock(rows);
    placed.sort(Comparator.comparingLong(Placed::utc));
    for (Placed row : empty) {
      List<ZoneOffset> offsets = offsets(row);
      if (!offsets.isEmpty()) {
        long utc = row.local - offsets.get(0).getTotalSeconds();
        blanks.add(interval(new Placed(row.slot, row.local, utc), usualSeconds, usualSeconds));
      }
    }
    if (!placed.isEmpty()) {
      measure(placed);
    }
  }

  /** Returns the rows that have a value, in order. Gaps may lie between them. */
  public List<Interval> intervals() {
    return intervals;
  }

  /** Returns the rows without a value, but for those in an hour that the clock skips. */
  public List<Interval> blanks() {
    return blanks;
  }

  /** Returns whether the file says how its times relate to UTC. */
  public boolean isAbsolute() {
    return absolute;
  }

  /** Returns the zone whose clock changes the file follows, which is UTC if it shows none. */
  ZoneId zone() {
    return reading.zone;
  }

  /** Returns a zone whose clock shows the file's local times, or null if they could be anywhere. */
  public @Nullable ZoneId localZone() {
    if (!absolute) {
      return zone().equals(ZoneOffset.UTC) ? null : zone();
    }
    Stream<String> fixed = Stream.of(ZoneOffset.ofTotalSeconds(intervals.get(0).offset()).getId());
    Stream<String> american = Stream.of("America/Chicago", "America/Denver", "America/Los_Angeles");
    return Stream.of(
            fixed,
            Readings.ZONES.stream(),
            american,
            new TreeSet<>(ZoneId.getAvailableZoneIds()).stream())
        .flatMap(ids -> ids)
        .map(ZoneId::of)
        .filter(this::isShownBy)
        .findFirst()
        .orElse(ZoneOffset.ofTotalSeconds(intervals.get(0).offset()));
  }

  private boolean isShownBy(ZoneId zone) {
    return intervals.stream()
        .allMatch(
            row ->
                zone.getRules()
                        .getOffset(Instant.ofEpochSecond(reading.ending ? row.end() : row.start()))
                        .getTotalSeconds()
                    == row.offset());
  }

  /** Returns the number of faults and gaps, or the greatest number if a date does not exist. */
  int flaws() {
    return intervals.isEmpty() ? Integer.MAX_VALUE : faults.size() + gaps;
  }

  long spanSeconds() {
    return intervals.isEmpty()
        ? 0
        : intervals.get(intervals.size() - 1).end() - intervals.get(0).start();
  }

  /** Refuses the first fault. Gaps are left to whoever needs the time that they span. */
  Timeline checked() {
    Fault fault = faults.stream().min(Comparator.comparing(Fault::kind)).orElse(null);
    if (fault != null) {
      throw fault.slot.row().fault(Table.quote(fault.slot.label()) + ": " + fault.problem);
    }
    if (usualSeconds == 0) {
      throw intervals.get(0).row().fault("one time does not tell the step; give at least two rows");
    }
    return this;
  }

  private List<Placed> dated(List<Slot> slots) {
    List<Placed> rows = new ArrayList<>();
    for (Slot slot : slots) {
      Stamp.Day day = slot.stamp().day();
      LocalDate date = day == null ? LocalDate.EPOCH : day.read(reading.order);
      if (date == null) {
        faults.add(new Fault(slot, Kind.DATE, "there is no such date; correct it"));
      } else {
        long local = date.toEpochDay() * DAY + 60L * slot.stamp().minute() + slot.stamp().second();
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
  private static int usual(List<Placed> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.stream()
        .map(row -> stated(row.slot))
        .filter(seconds -> seconds > 0)
        .forEach(seconds -> counts.merge(seconds, 1, Integer::sum));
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

  /** Returns a row's second in UTC if it states its offset, and else on the file's clock. */
  private static long asWritten(Placed row) {
    int offset = row.slot.stamp().offsetMinutes();
    return offset == ABSENT ? row.local : row.local - 60L * offset;
  }

  /** Returns the seconds to a row's stated end, or 0. An end such as 00:59 is the last minute. */
  private static int stated(Slot slot) {
    Stamp stamp = slot.stamp();
    if (stamp.endMinute() == ABSENT) {
      return 0;
    }
    int minutes = Math.floorMod(stamp.endMinute() - stamp.minute(), MINUTES_PER_DAY);
    return 60 * (minutes % 5 == 4 ? minutes + 1 : minutes);
  }

  /** Of two rows in a repeated hour, the one that the file lists first is the earlier. */
  private List<Placed> onClock(List<Placed> rows) {
    List<Placed> placed = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    Slot inRepeatedHour = null;
    for (Placed row : rows) {
      List<ZoneOffset> offsets = offsets(row);
      if (offsets.isEmpty()) {
        String problem = "the clock skips this time; remove the line or its value";
        faults.add(new Fault(row.slot, Kind.SPACING, problem));
        continue;
      }
      boolean again = offsets.size() > 1 && !seen.add(row.local);
      inRepeatedHour = again ? row.slot : inRepeatedHour;
      int offset = offsets.get(again ? 1 : 0).getTotalSeconds();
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
        .filter(i -> rows.get(i).local / DAY == rows.get(i - 1).local / DAY)
        .allMatch(
            i ->
                rows.get(i).local >= rows.get(i - 1).local
                    || rows.get(i).utc >= rows.get(i - 1).utc);
  }

  private List<ZoneOffset> offsets(Placed row) {
    Stamp stamp = row.slot.stamp();
    if (stamp.offsetMinutes() != ABSENT) {
      return List.of(ZoneOffset.ofTotalSeconds(60 * stamp.offsetMinutes()));
    }
    ZoneRules clock = reading.zone.getRules();
    return reading.elapsed
        ? List.of(clock.getOffset(time(row.local - 60L * stamp.minute())))
        : clock.getValidOffsets(time(row.local + (long) reading.shiftSteps * usualSeconds));
  }

  private static LocalDateTime time(long second) {
    return LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
  }

  private void measure(List<Placed> rows) {
    int count = rows.size();
    int[] lengths = usualSeconds >= DAY ? calendarLengths(rows) : clockLengths(rows);
    for (int i = 0; i < count; i++) {
      Placed row = rows.get(i);
      long distance = i == 0 ? Long.MAX_VALUE : row.utc - rows.get(i - 1).utc;
      // A market that clears between its periods stamps each part at its end.
      int length = reading.ending ? (int) Math.min(lengths[i], distance) : lengths[i];
      Interval interval = interval(row, length, usualSeconds >= DAY ? usualSeconds : lengths[i]);
      if (i > 0) {
        check(intervals.get(i - 1), interval, row.slot, distance);
      }
      intervals.add(interval);
    }
  }

  /** Days and months last until the clock shows the next one. */
  private int[] calendarLengths(List<Placed> rows) {
    boolean monthly =
        usualSeconds >= 28 * DAY
            && rows.stream().allMatch(row -> time(row.local).getDayOfMonth() == 1);
    int[] lengths = new int[rows.size()];
    for (int i = 0; i < lengths.length; i++) {
      Placed row = rows.get(i);
      LocalDateTime start = time(row.local);
      LocalDateTime end =
          monthly
              ? start.plusMonths(Math.round(usualSeconds / 30.4 / DAY))
              : start.plusSeconds(usualSeconds);
      boolean met = i + 1 < lengths.length && time(rows.get(i + 1).local).equals(end);
      long seconds =
          met
              ? rows.get(i + 1).utc - row.utc
              : Duration.between(start.atZone(reading.zone), end.atZone(reading.zone)).toSeconds();
      lengths[i] = (int) Math.min(seconds, Integer.MAX_VALUE);
    }
    return lengths;
  }

  /** Times that end their intervals are those that start them, read backwards. */
  private int[] clockLengths(List<Placed> rows) {
    int count = rows.size();
    IntUnaryOperator at = i -> reading.ending ? count - 1 - i : i;
    long[] times = new long[count];
    int[] stated = new int[count];
    for (int i = 0; i < count; i++) {
      Placed row = rows.get(at.applyAsInt(i));
      times[i] = reading.ending ? -row.utc : row.utc;
      stated[i] = stated(row.slot);
      // The end of an interval that meets a clock change may be an hour off.
      if (stated[i] > 3600 && usualSeconds <= 3600) {
        stated[i] = (stated[i] - 1) % 3600 + 1;
      }
    }
    int[] lengths = Lengths.of(times, stated, usualSeconds, !blanks.isEmpty());
    return IntStream.range(0, count).map(i -> lengths[at.applyAsInt(i)]).toArray();
  }

  private Interval interval(Placed row, int length, int nominal) {
    long start = reading.ending ? row.utc - length : row.utc;
    int offset =
        absolute
            ? (int) (row.local - row.utc) + row.slot.localShiftSeconds()
            : reading.zone.getRules().getOffset(Instant.ofEpochSecond(start)).getTotalSeconds();
    return new Interval(row.slot.row(), row.slot.label(), start, start + length, offset, nominal);
  }

  private void check(Interval before, Interval next, Slot slot, long distance) {
    if (distance == 0 || usualSeconds == 0) {
      String problem =
          "it repeats the time of %s; remove one of the two"
              .formatted(before.row().placeFrom(slot.row()));
      faults.add(new Fault(slot, Kind.REPEATED, problem));
    } else if (next.start() < before.end()) {
      faults.add(
          new Fault(
              slot, Kind.SPACING, spacing(before, next) + "; correct the time or remove the line"));
    } else if (next.start() > before.end()) {
      gaps++;
    }
  }

  /** Says how far a row is from the one before it. */
  static String spacing(Interval before, Interval next) {
    return "it is %s after %s in %s, but the step is %s"
        .formatted(
            duration(next.start() - before.start()),
            Table.quote(before.label()),
            before.row().placeFrom(next.row()),
            duration(before.nominal()));
  }

  private static String duration(long seconds) {
    return seconds % DAY == 0
        ? seconds / DAY + (seconds == DAY ? " day" : " days")
        : Text.number(Math.round(seconds / 0.6) / 100.0) + " minutes";
  }
}
