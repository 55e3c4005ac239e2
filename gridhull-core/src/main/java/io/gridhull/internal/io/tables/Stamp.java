package io.gridhull.internal.io.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cell says about time: a date, a time of day, or both, and perhaps a UTC offset and the end
 * of an interval.
 *
 * @param minute minutes since midnight, up to 1440; or {@link #ABSENT}
 * @param offsetMinutes the offset from UTC; or {@link #ABSENT}
 * @param endMinute the time of day at which the interval ends; or {@link #ABSENT}
 */
record Stamp(@Nullable Day day, int minute, int second, int offsetMinutes, int endMinute) {
  /** The day from which spreadsheets count. */
  static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  static final int ABSENT = Integer.MIN_VALUE;
  static final int MINUTES_PER_DAY = 1440;

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final String DATE =
      "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
          + "(?:(?<a>\\d{1,4})(?<mark>[-./]) ?(?<b>\\d{1,2})\\k<mark> ?(?<c>\\d{4}|\\d{1,2})"
          + "|(?<compact>(?:19|20)\\d\\d[01]\\d[0-3]\\d)"
          + "|(?:(?<dayFirst>\\d{1,2})[-. ]+)?(?<month>[a-z]{3})[a-z]*\\.?[- ]"
          + "(?:(?<dayAfter>\\d{1,2}),? )?(?<year>\\d{4}|\\d{2}))(?!\\d)";
  private static final String CLOCK =
      "(?<hour>\\d{1,2})(?:[:.h](?<minute>[0-5]\\d)(?:[:.](?<second>[0-5]\\d)(?:[.,](?<tenth>\\d)\\d*)?)?)?\\*?(?: ?(?<half>[ap])\\.?m\\.?)?"
          + "(?: ?(?<offset>z|\\(?(?:utc|gmt)\\)?|[-+](?:0\\d|1[0-4])(?::?[0-5]\\d)?)| \\(?[a-z]{1,3}t\\)?)?";
  private static final Pattern DATED = Pattern.compile(DATE + "(?:(?:t|,? )" + CLOCK + ")?");
  private static final Pattern UNDATED = Pattern.compile(CLOCK);
  private static final Pattern INTERVAL = Pattern.compile("(.+?)(?: (?:[-–/]|to) |–)(.+)");
  private static final Pattern TIGHT_INTERVAL =
      Pattern.compile("((?:\\S+ )?\\d{1,2}(?::\\d\\d)?)-(\\d{1,2}(?::\\d\\d)?)");
  private static final Pattern SPACES = Pattern.compile("\\h+");

  /** The order of a date's three numbers. */
  enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /**
   * A date's numbers as written.
   *
   * @param order the only possible order, or null if the spelling leaves it open
   */
  record Day(int first, int second, int third, @Nullable Order order) {
    /** Returns the date, or null if there is none in this order. */
    @Nullable LocalDate read(Order assumed) {
      try {
        return switch (order == null ? assumed : order) {
          case DAY_FIRST -> LocalDate.of(year(third), second, first);
          case MONTH_FIRST -> LocalDate.of(year(third), first, second);
          case YEAR_FIRST -> LocalDate.of(year(first), second, third);
        };
      } catch (DateTimeException e) {
        return null;
      }
    }

    private static int year(int written) {
      return written < 100 ? 2000 + written : written;
    }
  }

  /** Returns what a cell says, or null if it is no date or time. A bare number is neither. */
  static @Nullable Stamp of(String cell) {
    if (cell.length() < 3 || cell.length() > 100) {
      return null;
    }
    if (cell.length() != 8 && Numeral.of(cell).isNumber()) {
      return null;
    }
    String text = SPACES.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(" ");
    Matcher interval = TIGHT_INTERVAL.matcher(text);
    if (!interval.matches() && !interval.usePattern(INTERVAL).matches()) {
      Stamp moment = moment(text);
      return moment == null || (moment.day == null && Numeral.of(cell).isNumber()) ? null : moment;
    }
    Stamp start = moment(interval.group(1));
    Stamp end = moment(interval.group(2));
    return start == null || end == null
        ? null
        : new Stamp(start.day, start.minute, start.second, start.offsetMinutes, end.minute);
  }

  /** Reads seconds or milliseconds since 1970 or a spreadsheet's days, or returns null. */
  static @Nullable Stamp ofNumber(String cell) {
    if (cell.matches("\\d{10}(000)?")) {
      return of(
          LocalDateTime.ofEpochSecond(Long.parseLong(cell.substring(0, 10)), 0, ZoneOffset.UTC), 0);
    }
    if (!cell.matches("[2-7]\\d{4}([.,]\\d{1,20})?")) {
      return null;
    }
    long minutes = Math.round(Double.parseDouble(cell.replace(',', '.')) * MINUTES_PER_DAY);
    return of(SERIAL_ZERO.atStartOfDay().plusMinutes(minutes), ABSENT);
  }

  private static Stamp of(LocalDateTime time, int offsetMinutes) {
    var day = new Day(time.getYear(), time.getMonthValue(), time.getDayOfMonth(), Order.YEAR_FIRST);
    return new Stamp(
        day, time.getHour() * 60 + time.getMinute(), time.getSecond(), offsetMinutes, ABSENT);
  }

  private static @Nullable Stamp moment(String text) {
    Matcher match = DATED.matcher(text);
    Day day = null;
    if (match.matches()) {
      day = day(match);
      if (day == null) {
        return null;
      }
      if (match.group("hour") == null) {
        return new Stamp(day, ABSENT, 0, ABSENT, ABSENT);
      }
    } else if (!match.usePattern(UNDATED).reset().matches()) {
      return null;
    }
    int hour = number(match, "hour");
    String half = match.group("half");
    if (half != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (half.equals("p") ? 12 : 0);
    }
    int second = number(match, "second") + (number(match, "tenth") >= 5 ? 1 : 0);
    int minute = 60 * hour + number(match, "minute") + second / 60;
    return minute > MINUTES_PER_DAY
        ? null
        : new Stamp(day, minute, second % 60, offset(match.group("offset")), ABSENT);
  }

  private static @Nullable Day day(Matcher match) {
    if (match.group("compact") != null) {
      int all = number(match, "compact");
      return new Day(all / 10_000, all / 100 % 100, all % 100, Order.YEAR_FIRST);
    }
    if (match.group("month") != null) {
      int month = MONTHS.indexOf(match.group("month")) + 1;
      int day = number(match, "dayFirst") + number(match, "dayAfter");
      return month == 0 ? null : new Day(day, month, number(match, "year"), Order.DAY_FIRST);
    }
    Order order = null;
    if (match.group("a").length() > 2) {
      order = Order.YEAR_FIRST;
    } else if (match.group("mark").equals(".")) {
      order = Order.DAY_FIRST;
    }
    return new Day(number(match, "a"), number(match, "b"), number(match, "c"), order);
  }

  private static int offset(@Nullable String text) {
    if (text == null) {
      return ABSENT;
    }
    if (text.charAt(0) != '+' && text.charAt(0) != '-') {
      return 0;
    }
    int minutes = text.length() > 3 ? Integer.parseInt(text.substring(text.length() - 2)) : 0;
    return (text.charAt(0) == '-' ? -1 : 1)
        * (60 * Integer.parseInt(text.substring(1, 3)) + minutes);
  }

  private static int number(Matcher match, String group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
