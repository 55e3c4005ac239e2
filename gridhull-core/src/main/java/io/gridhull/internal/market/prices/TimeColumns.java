package io.gridhull.internal.market.prices;

import static io.gridhull.internal.market.prices.Stamp.ABSENT;

import io.gridhull.internal.market.prices.Table.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when a row's price applies: one with date and time, or a date beside a time
 * of day, a numbered hour or period, or a numbered hour and its part.
 */
final class TimeColumns {
  private static final Pattern END = Pattern.compile("\\b(end|bis\\b|to\\b|fin\\b)|endtime");
  private static final Pattern ISSUED = Pattern.compile("creat|publi|updat|auction|trad");
  private static final Pattern UNIVERSAL = Pattern.compile("(utc|gmt)(?! ?[-+]\\d)");
  private static final Pattern EPOCH = Pattern.compile("time|date|unix|epoch|start");
  private static final Pattern HOUR =
      Pattern.compile("\\b(hours?|hr|he|h|stunde|ora|hora|heure|uur|godzina)\\b");
  private static final Pattern PERIOD =
      Pattern.compile("\\b(period[oe]?|interval|quarter|qh|sp|mtu|block)\\b");
  private static final Pattern COUNT =
      Pattern.compile("(?i)(?:he?|q)? ?(\\d{1,5})(?:\\.0+|[abx*])?");

  private final Table table;
  private final int date;
  private final int clock;
  private final int count;
  private final int part;
  private final int firstCount;
  private final int countMinutes;
  private final int partMinutes;

  /**
   * When a row's price applies.
   *
   * @param label the cells as written
   */
  record Slot(Row row, String label, Stamp stamp) {}

  TimeColumns(Table table) {
    this.table = table;
    int full = best(s -> s.day() != null && s.minute() > 0);
    date = full >= 0 ? full : best(s -> s.day() != null);
    clock = full >= 0 ? -1 : best(s -> s.day() == null);
    boolean counted = full < 0 && clock < 0;
    int hour = counted ? counter(HOUR, -1) : -1;
    int period = counted ? counter(PERIOD, hour) : -1;
    count = hour >= 0 ? hour : period;
    part = hour >= 0 && period >= 0 && highest(period) > 1 ? period : -1;
    if (date < 0 && clock < 0 && hour < 0) {
      throw table.fault(
          table.header(),
          "no column holds times; add one like 2025-03-30 14:00 to "
              + table.names(table.columns()));
    }
    firstCount = count >= 0 && counts(table.rows(), count).anyMatch(n -> n == 0) ? 0 : 1;
    countMinutes = hour >= 0 || period < 0 ? 60 : periodMinutes();
    partMinutes = part < 0 ? countMinutes : 60 / divisorOfHour();
  }

  /** Returns whether a column holds dates or times, even if others are read in its place. */
  boolean isTime(int column) {
    return column == count || column == part || table.holds(column, c -> stamp(column, c) != null);
  }

  /** Returns whether periods are numbered, which may count on through a clock change. */
  boolean areNumbered() {
    return count >= 0;
  }

  boolean haveDates() {
    return date >= 0;
  }

  /** Returns whether the column's name says that its times are UTC. */
  boolean areUniversal() {
    return IntStream.of(date, clock).anyMatch(c -> c >= 0 && table.isNamed(c, UNIVERSAL));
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
    return new Slot(
        row, label(row), new Stamp(day, minute, time.offsetMinutes(), time.endMinute()));
  }

  private @Nullable Stamp numbered(Row row) {
    int number = number(row.cell(count));
    int within = part < 0 ? 1 : number(row.cell(part));
    if (number < 0 || within < 1) {
      return null;
    }
    int minute = (number - firstCount) * countMinutes + (within - 1) * partMinutes % countMinutes;
    return new Stamp(null, minute, ABSENT, minute + partMinutes);
  }

  private @Nullable Stamp stamp(int column, String cell) {
    Stamp stamp = Stamp.of(cell);
    return stamp == null && cell.length() >= 10 && table.isNamed(column, EPOCH)
        ? Stamp.ofEpoch(cell)
        : stamp;
  }

  /** Of several columns of a kind, prefers delivery to issue, start to end, and UTC to local. */
  private int best(Predicate<Stamp> kind) {
    return table
        .columns()
        .filter(c -> table.holds(c, cell -> stamp(c, cell) != null))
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
        .filter(c -> c != column && !table.isNamed(c, ISSUED))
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
    return table.fault(
        table.header(),
        "%s runs to %d, which does not tell how long a period is; give whole days, or times of day"
            .formatted(Table.quote(table.name(column)), highest(column)));
  }
}
