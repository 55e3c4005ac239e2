package io.gridhull.internal.io.tables;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.internal.io.tables.TimeColumns.Slot;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose columns are series, and whose rows are matched to a case's steps. */
public final class SeriesFile {
  /** In place of a column: a row counts whatever it holds. */
  public static final int EVERY_ROW = -2;

  private static final Pattern STATISTIC =
      Pattern.compile("(?i)(min|max|average|avg|mean|total|sum|base|peak|off-?peak)[^\\d]*");

  private static final Pattern WHEN =
      Pattern.compile(
          "(?i)(time|date|date[ _/]?time|time[ _]?stamp|snapshot|year|month|day|step|node|hour( ending)?|period|datum|zeit|uhrzeit)([ _]?\\(?(utc|gmt|local)\\)?)?");

  private final Table table;
  private final Exchange exchange;
  private final Decimals decimals;
  private final @Nullable TimeColumns times;
  private final List<Slot> slots = new ArrayList<>();
  private final List<String> warnings;
  private final Map<List<Object>, List<Timeline>> timelines = new HashMap<>();

  private SeriesFile(Table all, Table timeColumns, List<String> warnings) {
    this.warnings = warnings;
    exchange = Exchange.of(all);
    times = TimeColumns.find(timeColumns);
    table = times == null ? all : withoutFooter(all, times);
    decimals = new Decimals(table);
    if (times != null) {
      for (Row row : table.rows()) {
        Slot slot = times.slot(row);
        if (slot == null) {
          throw row.fault(
              "%s in %s is not a time; write it as the other lines do"
                  .formatted(Table.quote(times.label(row)), times.names()));
        }
        slots.add(slot);
      }
    }
  }

  public static SeriesFile read(Path file) {
    return read(List.of(file), Map.of());
  }

  /**
   * Reads files that continue each other.
   *
   * @param where the value that a row must have in each of some columns
   */
  public static SeriesFile read(List<Path> files, Map<String, String> where) {
    List<String> warnings = new ArrayList<>();
    Table table = Downloads.read(files, where, warnings);
    return new SeriesFile(table, table, warnings);
  }

  /**
   * Returns the series of a sheet whose headings tell which columns say when. The other columns may
   * then have any name.
   */
  public static Optional<SeriesFile> ofColumns(Sheet sheet) {
    return sheet
        .under(cell -> WHEN.matcher(cell).matches())
        .filter(table -> !table.rows().isEmpty())
        .map(
            found -> {
              Table ordered = timesFirst(withoutUnits(found));
              Table table = DateColumns.merge(ordered, timeWidth(ordered));
              List<String> leading = table.header().cells().subList(0, timeWidth(table));
              return new SeriesFile(
                  table,
                  new Table(table.separator(), "", table.header().withCells(leading), table.rows()),
                  new ArrayList<>());
            });
  }

  /** Returns a sheet's series, if any column looks like dates. */
  public static Optional<SeriesFile> ofAnyTime(Sheet sheet) {
    boolean dated =
        sheet.rows().stream()
                .limit(Sheet.HEAD_ROWS)
                .filter(
                    row -> row.cells().stream().limit(3).anyMatch(cell -> Stamp.of(cell) != null))
                .count()
            > 1;
    return dated
        ? TableParser.parse(sheet)
            .map(table -> new SeriesFile(table, table, new ArrayList<>()))
            .filter(SeriesFile::isDated)
        : Optional.empty();
  }

  /** Returns a date in ISO 8601 if it can be read in only one way, and else as it is. */
  public static String inIso(String cell) {
    Stamp stamp = Stamp.of(cell) != null ? Stamp.of(cell) : Stamp.ofNumber(cell);
    Stamp.Day day = stamp == null ? null : stamp.day();
    List<LocalDate> dates =
        day == null
            ? List.of()
            : Stream.of(Stamp.Order.DAY_FIRST, Stamp.Order.MONTH_FIRST)
                .flatMap(order -> Stream.ofNullable(day.read(order)))
                .distinct()
                .toList();
    if (stamp == null || dates.size() != 1 || cell.matches("\\d{4}-\\d\\d-\\d\\dT.*")) {
      return cell;
    }
    LocalDateTime time =
        dates
            .get(0)
            .atStartOfDay()
            .plusMinutes(Math.max(0, stamp.minute()))
            .plusSeconds(stamp.second());
    return time
        + (stamp.offsetMinutes() == Stamp.ABSENT
            ? ""
            : ZoneOffset.ofTotalSeconds(60 * stamp.offsetMinutes()).getId());
  }

  /** Returns whether a heading is that of a column which says when. */
  public static boolean namesTime(String heading) {
    return WHEN.matcher(heading).matches();
  }

  private static Table timesFirst(Table table) {
    int width = timeWidth(table);
    IntPredicate when = c -> c < width || namesTime(table.name(c));
    if (table.columns().skip(width).noneMatch(when)) {
      return table;
    }
    int[] order =
        IntStream.concat(table.columns().filter(when), table.columns().filter(when.negate()))
            .toArray();
    UnaryOperator<Row> moved =
        row -> row.withCells(IntStream.of(order).mapToObj(row::cell).toList());
    return new Table(
        table.separator(),
        table.titles(),
        moved.apply(table.header()),
        table.rows().stream().map(moved).toList());
  }

  /** A line of units below the headings has no number and no time. */
  private static Table withoutUnits(Table table) {
    List<Row> rows = table.rows();
    return rows.size() > 1 && rows.get(0).cells().stream().noneMatch(TableParser::isValue)
        ? table.withRows(rows.subList(1, rows.size()))
        : table;
  }

  private static int timeWidth(Table table) {
    return (int)
        table.header().cells().stream()
            .takeWhile(cell -> cell.isEmpty() || namesTime(cell))
            .count();
  }

  /** A footer has no time, and has no number either unless it names a statistic. */
  private Table withoutFooter(Table all, TimeColumns columns) {
    int end = all.rows().size();
    while (end > 1
        && columns.slot(all.rows().get(end - 1)) == null
        && isRemark(all.rows().get(end - 1))) {
      end--;
    }
    if (end < all.rows().size()) {
      warnings.add(
          all.rows().get(end).about("the lines from here on have no time and are skipped"));
    }
    return all.withRows(all.rows().subList(0, end));
  }

  private static boolean isRemark(Row row) {
    return row.cells().stream().noneMatch(cell -> Numeral.of(cell).isNumber())
        || row.cells().stream().anyMatch(cell -> STATISTIC.matcher(cell).matches());
  }

  public Table table() {
    return table;
  }

  public Exchange exchange() {
    return exchange;
  }

  /** Returns what was skipped or filled so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns whether the rows have dates. */
  public boolean isDated() {
    return times != null && times.haveDates();
  }

  /** Returns whether a column holds dates or times. */
  public boolean isTime(int column) {
    return times != null && times.isTime(column);
  }

  /** Refuses a table that holds the rows of several places. */
  public void requireOnePlace(int column) {
    if (times != null) {
      Zones.requireOne(table, times, column);
    }
  }

  /**
   * Returns the rows in time order: once, or once for each order of day and month that fits.
   *
   * @param column the column that a row must have a value in, or -1 for any
   * @param likely the zone to try first
   */
  public List<Timeline> timelines(int column, @Nullable ZoneId likely) {
    if (times == null) {
      throw table
          .header()
          .fault(
              "no column holds times; add one like 2025-03-30 14:00 to "
                  + table.names(table.columns()));
    }
    Predicate<Row> hasValue =
        column == EVERY_ROW
            ? row -> true
            : column < 0
                ? row ->
                    row.cells().stream().filter(cell -> !cell.isEmpty()).count() > times.count()
                : row -> !Numeral.isPlaceholder(row.cell(column));
    var valued = new BitSet();
    IntStream.range(0, slots.size())
        .filter(i -> hasValue.test(slots.get(i).row()))
        .forEach(valued::set);
    if (valued.isEmpty()) {
      throw table
          .header()
          .fault(
              "column %s has no values; fill it, or use another"
                  .formatted(Table.quote(table.name(column))));
    }
    return timelines.computeIfAbsent(
        List.of(valued, String.valueOf(likely)),
        unused -> new Readings(slots, hasValue, times, exchange).best(likely));
  }

  /** Returns a column's value in each step. A table without dates gives its rows as they are. */
  public double[] values(String column, StepGrid grid) {
    return values(table.column(column, "the name"), grid, Fill.NONE);
  }

  public double[] values(int column, StepGrid grid, Fill fill) {
    return values(column, grid, fill, "give the series \"Fill\": \"previous\"");
  }

  /**
   * Returns a column's value in each step.
   *
   * @param advice how to ask for a fill, to end the sentence that refuses a gap
   */
  public double[] values(int column, StepGrid grid, Fill fill, String advice) {
    return resample(column, column, grid, fill, advice, row -> number(row, column));
  }

  /** Returns what a function makes of a column in each step. An empty cell is no gap. */
  public double[] onEveryRow(int column, StepGrid grid, ToDoubleFunction<Row> value) {
    return resample(column, EVERY_ROW, grid, Fill.NONE, "shorten the horizon", value);
  }

  /** Returns a cell's number, or refuses the cell. */
  public double number(Row row, int column) {
    return decimals.required(row, column);
  }

  private double[] resample(
      int column,
      int valued,
      StepGrid grid,
      Fill fill,
      String advice,
      ToDoubleFunction<Row> value) {
    LocalDateTime start = grid.start();
    if (!isDated()) {
      return table.rows().stream().mapToDouble(value).toArray();
    }
    if (start == null) {
      throw table
          .header()
          .fault("its rows have dates and the case has none; give the case a \"Start time\"");
    }
    if (timelines.isEmpty()
        && table.rows().stream().map(requireNonNull(times)::label).distinct().count() * 3
            <= 2L * slots.size()) {
      requireOnePlace(column);
    }
    InputException refusal = null;
    for (Timeline line : timelines(valued, grid.zone())) {
      var resampling =
          new Resampling(
              line, table.name(column), i -> value.applyAsDouble(line.intervals().get(i).row()));
      try {
        return resampling.onto(
            locate(line, start, grid.zone()),
            grid.stepSeconds(),
            grid.steps(),
            fill,
            advice,
            warnings);
      } catch (InputException e) {
        refusal = refusal == null ? e : refusal;
      }
    }
    throw requireNonNull(refusal);
  }

  /** Finds a case's start by its instant if both sides know their zone, and else by the clock. */
  private long locate(Timeline line, LocalDateTime start, @Nullable ZoneId zone) {
    if (zone != null && (line.isAbsolute() || line.zone().equals(zone))) {
      return start.atZone(zone).toEpochSecond();
    }
    ZoneId market = exchange.zone();
    if (market != null && line.isAbsolute()) {
      return start.atZone(market).toEpochSecond();
    }
    long local = start.toEpochSecond(ZoneOffset.UTC);
    Interval near = line.intervals().get(0);
    for (Interval row : line.intervals()) {
      if (row.start() + row.offset() > local || near.end() + near.offset() > local) {
        break;
      }
      near = row;
    }
    return local - near.offset();
  }
}
