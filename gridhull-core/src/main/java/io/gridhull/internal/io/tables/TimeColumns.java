package io.gridhull.internal.io.tables;

import static io.gridhull.internal.io.tables.Stamp.ABSENT;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when a row's values apply: one with date and time, or a date beside a time
 * of day, a numbered hour or period, or a numbered hour and its part.
 */
final class TimeColumns {
  private static final Pattern END = Pattern.compile("\\b(end|bis\\b|to\\b|fin\\b)|endtime");
  private static final Pattern ISSUED =
      Pattern.compile("creat|publi|updat|auction|trad|lastchanged");
  private static final Pattern UNIVERSAL = Pattern.compile("(utc|gmt)(?! ?[-+]\\d)");
  private static final Pattern EPOCH =
      Pattern.compile("time|date|unix|epoch|start|snapshot|^day$|datum|zeit");
  private static final Pattern HOUR =
      Pattern.compile("\\b(hours?|hr|he|h|stunde|ora|hora|heure|uur|godzina)\\b");
  private static final Pattern PERIOD =
      Pattern.compile("\\b(period[oe]?|interval|quarter|qh|sp|mtu|block)\\b|時刻コード");
  private static final Pattern COUNT =
      Pattern.compile("(?i)(?:he?|q)? ?(\\d{1,5})(?:\\.0+|[abx*])?");

  private final Table table;
  private final int date;
  private final int clock;
  private final int count;
  private final int part;
  private final int local;
  private final int end;
  private final boolean universal;
  private final BitSet stamped = new BitSet();
  private final int firstCount;
  private final int countMinutes;
  private final int partMinutes;

  /**
   * When a row's values apply.
   *
   * @param label the cells as written
   * @param localShiftSeconds how far a second column, on the local clock, is ahead of one in UTC
   */
  record Slot(Row row, String label, Stamp stamp, int localShiftSeconds) {}

  /** Returns the table's time columns, or null if it has none. */
  static @Nullable TimeColumns find(Table table) {
    var found = new TimeColumns(table);
    return found.count() == 0 ? null : found;
  }

  private TimeColumns(Table table) {
    this.table = table;
    table
        .columns()
        .filter(c -> mayHoldTimes(c) && table.holds(c, cell -> stamp(c, cell) != null))
        .forEach(stamped::set);
    int full = best(s -> s.day() != null && s.minute() > 0);
    date = full >= 0 ? full : best(s -> s.day() != null);
    clock = full >= 0 ? -1 : best(s -> s.day() == null);
    boolean counted = full < 0 && clock < 0;
    int hour = counted ? counter(HOUR, -1) : -1;
    int period = counted ? counter(PERIOD, hour) : -1;
    count = hour >= 0 ? hour : date >= 0 ? period : -1;
    part = hour >= 0 && period >= 0 && highest(period) > 1 ? period : -1;
    universal = IntStream.of(date, clock).anyMatch(c -> c >= 0 && table.isNamed(c, UNIVERSAL));
    local =
        universal && full >= 0
            ? beside(c -> !table.isNamed(c, UNIVERSAL) && !table.isNamed(c, END))
            : -1;
    end =
        counted || nameEnds()
            ? -1
            : beside(c -> table.isNamed(c, END) && table.isNamed(c, UNIVERSAL) == universal);
    firstCount = count >= 0 && counts(table.rows(), count).anyMatch(n -> n == 0) ? 0 : 1;
    countMinutes = hour >= 0 || count < 0 ? 60 : periodMinutes();
    partMinutes = part < 0 ? countMinutes : 60 / divisorOfHour();
  }

  /** Returns whether a column holds dates or times, even if others are read in its place. */
  boolean isTime(int column) {
    return column == count || column == part || stamped.get(column);
  }

  /** Returns whether periods are numbered, which may count on through a clock change. */
  boolean areNumbered() {
    return count >= 0;
  }

  boolean haveDates() {
    return date >= 0;
  }

  /** Returns whether the column's name says that its times end their intervals. */
  boolean nameEnds() {
    return table.isNamed(clock >= 0 ? clock : date, END);
  }

  /** Returns the number of columns that are read. */
  long count() {
    return used().count();
  }

  /** Spares a wide table's columns of plain numbers a closer look. */
  private boolean mayHoldTimes(int column) {
    return table.isNamed(column, EPOCH)
        || table.rows().stream()
            .limit(5)
            .map(row -> row.cell(column))
            .anyMatch(cell -> Stamp.of(cell) != null || !Numeral.of(cell).isNumber());
  }

  /** Returns a further column with times of day, or -1. */
  private int beside(IntPredicate kind) {
    return stamped.stream()
        .filter(c -> c != date && c != clock && !table.isNamed(c, ISSUED) && kind.test(c))
        .filter(c -> anyStamp(c, s -> s.minute() > 0))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the names of the columns that are read. */
  String names() {
    return table.names(used());
  }

  String label(Row row) {
    return used().mapToObj(row::cell).collect(Collectors.joining(" "));
  }

  private IntStream used() {
    return IntStream.of(date, clock, count, part).filter(c -> c >= 0);
  }

  /** Returns a row's time, or null if its cells give none. */
  @Nullable Slot slot(Row row) {
    Stamp dated = date < 0 ? null : stamp(date, row.cell(date));
    Stamp.Day day = dated == null ? null : dated.day();
    if (date >= 0 && day == null) {
      return null;
    }
    Stamp time = clock >= 0 ? Stamp.of(row.cell(clock)) : count >= 0 ? numbered(row) : dated;
    if (time == null) {
      return null;
    }
    // Spreadsheets leave out the time at midnight.
    int minute = time.minute() == ABSENT ? 0 : time.minute();
    int endMinute = time.endMinute() == ABSENT ? minuteIn(end, row) : time.endMinute();
    int offset = universal && time.offsetMinutes() == ABSENT ? 0 : time.offsetMinutes();
    int localMinute = minuteIn(local, row);
    // Local clocks are from 11 hours behind UTC to 13 ahead.
    int shift = localMinute == ABSENT ? 0 : Math.floorMod(localMinute - minute + 659, 1440) - 659;
    return new Slot(
        row, label(row), new Stamp(day, minute, time.second(), offset, endMinute), 60 * shift);
  }

  private int minuteIn(int column, Row row) {
    Stamp stamp = column < 0 ? null : stamp(column, row.cell(column));
    return stamp == null ? ABSENT : Math.max(0, stamp.minute());
  }

  private @Nullable Stamp numbered(Row row) {
    int number = number(row.cell(count));
    int within = part < 0 ? 1 : number(row.cell(part));
    if (number < 0 || within < 1) {
      return null;
    }
    int minute = (number - firstCount) * countMinutes + (within - 1) * partMinutes % countMinutes;
    return new Stamp(null, minute, 0, ABSENT, minute + partMinutes);
  }

  private @Nullable Stamp stamp(int column, String cell) {
    Stamp stamp = Stamp.of(cell);
    return stamp == null && cell.length() >= 5 && table.isNamed(column, EPOCH)
        ? Stamp.ofNumber(cell)
        : stamp;
  }

  /** Of several columns of a kind, prefers delivery to issue, start to end, and UTC to local. */
  private int best(Predicate<Stamp> kind) {
    return table
        .columns()
        .filter(stamped::get)
        .filter(c -> anyStamp(c, kind))
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(c -> table.isNamed(c, ISSUED))
                .thenComparing(c -> table.distinct(c).size() == 1)
                .thenComparing(c -> table.isNamed(c, END))
                .thenComparing(c -> !table.isNamed(c, UNIVERSAL)))
        .filter(c -> !table.isNamed(c, ISSUED) || !hasOtherDate(c))
        .orElse(-1);
  }

  private boolean hasOtherDate(int column) {
    return table
        .columns()
        .filter(c -> c != column && stamped.get(c) && !table.isNamed(c, ISSUED))
        .anyMatch(c -> anyStamp(c, s -> s.day() != null));
  }

  private boolean anyStamp(int column, Predicate<Stamp> kind) {
    return table.rows().stream()
        .limit(5000)
        .map(row -> stamp(column, row.cell(column)))
        .anyMatch(stamp -> stamp != null && kind.test(stamp));
  }

  private int counter(Pattern name, int except) {
    return table
        .columns()
        .filter(c -> c != except && table.isNamed(c, name))
        .filter(c -> table.holds(c, cell -> number(cell) >= 0))
        .findFirst()
        .orElse(-1);
  }

  private static int number(String cell) {
    Matcher match = COUNT.matcher(cell);
    return match.matches() ? Integer.parseInt(match.group(1)) : -1;
  }

  private static IntStream counts(List<Row> rows, int column) {
    return rows.stream().mapToInt(row -> number(row.cell(column)));
  }

  private int highest(int column) {
    return counts(table.rows(), column).max().orElse(0);
  }

  /** Returns the parts in an hour, whether they are numbered within the hour or the day. */
  private int divisorOfHour() {
    Map<Integer, Integer> firstHour = new HashMap<>();
    table
        .rows()
        .forEach(r -> firstHour.merge(number(r.cell(count)), number(r.cell(part)), Math::max));
    int parts = firstHour.getOrDefault(firstCount, highest(part));
    if (parts < 1 || 60 % parts != 0) {
      throw unknownLength(part);
    }
    return parts;
  }

  /** Returns the period's length at which the longest day has 23, 24 or 25 hours. */
  private int periodMinutes() {
    int periods = highest(count) + 1 - firstCount;
    return IntStream.of(60, 30, 15, 10, 5)
        .filter(m -> periods * m % 60 == 0 && Math.abs(periods * m / 60 - 24) <= 1)
        .findFirst()
        .orElseThrow(() -> unknownLength(count));
  }

  private RuntimeException unknownLength(int column) {
    return table
        .header()
        .fault(
            "%s runs to %d, which does not tell how long a period is; give whole days, or times of day"
                .formatted(Table.quote(table.name(column)), highest(column)));
  }
}
