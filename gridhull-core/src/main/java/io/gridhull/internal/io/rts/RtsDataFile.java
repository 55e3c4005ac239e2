package io.gridhull.internal.io.rts;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Entry;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.Sheet;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.tables.Table;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A file of series: with a row for each period and a column for each object, or with a row for each
 * day and a column for each period.
 */
final class RtsDataFile {
  private static final long DAY = 86_400;

  private final Table table;
  private final Decimals decimals;
  private final long seconds;
  private final boolean byDay;
  private final long start;

  /** In the order of time. */
  private final List<Row> rows;

  private final Map<List<String>, double[]> read = new HashMap<>();

  /** Reads a file whose periods last some seconds. */
  RtsDataFile(Path file, long seconds) {
    this.seconds = seconds;
    Sheet sheet = Sheets.readOne(file);
    table =
        sheet
            .under(cell -> cell.matches("(?i)year|date ?time"))
            .orElseThrow(
                () ->
                    sheet.fault(
                        "there is no column \"Year\"; begin the table with Year, Month, Day"));
    decimals = new Decimals(table);
    byDay = table.find("Year") >= 0 && table.find("Period") < 0;
    SortedMap<Long, Row> byTime = new TreeMap<>();
    if (table.find("Year") < 0) {
      SeriesFile.ofColumns(sheet)
          .orElseThrow(() -> sheet.fault("it has no rows; add some"))
          .timelines(-1, null)
          .get(0)
          .intervals()
          .forEach(row -> byTime.put(row.start(), row.row()));
    } else {
      for (Entry row : Entry.of(table)) {
        Row other = byTime.put(time(row), row.row());
        if (other != null) {
          throw row.row()
              .fault("it repeats the time of line " + other.line() + "; remove one of the two");
        }
      }
    }
    if (byTime.isEmpty()) {
      throw sheet.fault("it has no rows; add some");
    }
    start = byTime.firstKey();
    long expected = start;
    for (Map.Entry<Long, Row> row : byTime.entrySet()) {
      if (row.getKey() != expected) {
        throw row.getValue()
            .fault(
                "no row before this one is for %s; add it, or correct \"Period_Resolution\""
                    .formatted(LocalDateTime.ofEpochSecond(expected, 0, ZoneOffset.UTC)));
      }
      expected += byDay ? DAY : seconds;
    }
    rows = List.copyOf(byTime.values());
  }

  private long time(Entry row) {
    double period = byDay ? 1 : row.number("Period");
    if (period < 1 || period * (double) seconds > DAY) {
      throw row.fault(
          "Period",
          "holds %s; use 1 to %d, or correct \"Period_Resolution\""
              .formatted(Text.number(period), DAY / seconds));
    }
    try {
      return LocalDate.of(
                      (int) row.number("Year"), (int) row.number("Month"), (int) row.number("Day"))
                  .toEpochDay()
              * DAY
          + Math.round(period - 1) * seconds;
    } catch (DateTimeException e) {
      throw row.row().fault("there is no such date; correct \"Year\", \"Month\" or \"Day\"");
    }
  }

  long start() {
    return start;
  }

  long end() {
    return start + rows.size() * (byDay ? DAY : seconds);
  }

  /** Returns the first of some columns that the file has, on steps no longer than its periods. */
  double[] values(List<String> names, long from, long to, long stepSeconds) {
    return read.computeIfAbsent(
        names,
        unused -> {
          double[] all = byDay ? periods() : column(names);
          double[] values = new double[(int) ((to - from) / stepSeconds)];
          Arrays.setAll(values, t -> all[(int) ((from - start + t * stepSeconds) / seconds)]);
          return values;
        });
  }

  private double[] column(List<String> names) {
    int column =
        names.stream()
            .mapToInt(table::find)
            .filter(found -> found >= 0)
            .findFirst()
            .orElseThrow(
                () ->
                    table
                        .header()
                        .fault(
                            "there is no column "
                                + Text.quote(names.get(0))
                                + "; add it, or remove its pointer"));
    double[] values = new double[rows.size()];
    Arrays.setAll(values, t -> decimals.required(rows.get(t), column));
    return values;
  }

  private double[] periods() {
    int count = (int) (DAY / seconds);
    int[] columns =
        IntStream.rangeClosed(1, count + 1)
            .map(period -> table.find(Integer.toString(period)))
            .toArray();
    if (columns[count] >= 0 || Arrays.stream(columns, 0, count).anyMatch(column -> column < 0)) {
      throw table
          .header()
          .fault(
              "there is no column \"Period\", nor one for each period from 1 to "
                  + count
                  + "; use one of the two layouts");
    }
    double[] values = new double[rows.size() * count];
    Arrays.setAll(values, t -> decimals.required(rows.get(t / count), columns[t % count]));
    return values;
  }
}
