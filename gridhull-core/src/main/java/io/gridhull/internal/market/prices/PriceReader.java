package io.gridhull.internal.market.prices;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.tables.Fill;
import io.gridhull.internal.io.tables.Interval;
import io.gridhull.internal.io.tables.Resampling;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.StepGrid;
import io.gridhull.internal.io.tables.Table;
import io.gridhull.internal.io.tables.Timeline;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one series of energy prices from an exchange's files. */
public final class PriceReader {
  static final String FILL_ADVICE = "fill the gap with --fill previous, linear or day-before";

  private final PriceQuery query;
  private final SeriesFile file;
  private final PriceColumn prices;
  private final List<String> warnings;
  private final Timeline line;
  private final List<Interval> rows;

  private PriceReader(PriceQuery query) {
    this.query = query;
    file = SeriesFile.read(query.files(), query.where());
    warnings = new ArrayList<>(file.warnings());
    prices = new PriceColumn(file, query.column(), "--price-column");
    file.requireOnePlace(prices.index());
    line = choose(file.timelines(prices.index(), file.exchange().zone()));
    rows = line.intervals();
  }

  /** Reads the files, or throws an {@link InputException} that names the line. */
  public static PriceSeries read(PriceQuery query) {
    return new PriceReader(query).read();
  }

  /** Reads all of one file. */
  public static PriceSeries read(Path file, @Nullable String column, Map<String, String> where) {
    return read(new PriceQuery(List.of(file), column, where, Stretch.WHOLE, Fill.NONE));
  }

  /** One day's prices are the same whichever day it is, but a step or a stretch is not. */
  private Timeline choose(List<Timeline> lines) {
    Timeline first = lines.get(0);
    boolean matters =
        lines.stream()
            .skip(1)
            .anyMatch(
                other ->
                    query.stretch().hasDates()
                        || other.intervals().get(0).nominal() != first.intervals().get(0).nominal()
                        || !labels(other).equals(labels(first)));
    if (matters && !file.exchange().fixesDateOrder()) {
      Interval row = first.intervals().get(0);
      throw row.row()
          .fault(
              "the dates, such as %s, read both day first and month first; write them as 2025-03-30"
                  .formatted(Table.quote(row.label())));
    }
    return first;
  }

  private static List<String> labels(Timeline line) {
    return line.intervals().stream().map(Interval::label).toList();
  }

  private PriceSeries read() {
    long origin = rows.get(0).start();
    long last = rows.get(rows.size() - 1).end();
    long finest = step(origin, last);
    if ((last - origin) / finest > Limits.NODES) {
      throw rows.get(rows.size() - 1)
          .row()
          .fault(
              "it lies more than the limit of %d steps after the first price; check the dates"
                  .formatted(Limits.NODES));
    }
    int all = (int) ((last - origin) / finest);
    String subject =
        query.files().size() == 1 ? query.files().get(0).toString() : "The series of prices";
    Stretch.Steps picked =
        query
            .stretch()
            .select(
                all,
                finest / 60.0,
                file.isDated() ? t -> local(origin + t * finest) : null,
                subject);
    long start = origin + picked.first() * finest;
    long end = origin + picked.end() * finest;
    long seconds = step(start, end);
    boolean aligned =
        (end - start) % seconds == 0
            && (start - rows.get(Resampling.at(rows, start)).start()) % seconds == 0;
    seconds = aligned ? seconds : finest;
    warnOfEnds(picked, all);
    return series(start, seconds, (int) ((end - start) / seconds));
  }

  /** Returns the longest step that divides every period within some time. */
  private long step(long from, long to) {
    long step = 0;
    for (Interval row : rows) {
      if (row.end() > from && row.start() < to) {
        step = BigInteger.valueOf(step).gcd(BigInteger.valueOf(row.nominal())).longValue();
      }
    }
    return step == 0 ? rows.get(0).nominal() : step;
  }

  private void warnOfEnds(Stretch.Steps picked, int all) {
    Interval first = rows.get(0);
    Interval last = rows.get(rows.size() - 1);
    if (picked.first() == 0
        && line.blanks().stream().anyMatch(blank -> blank.start() < first.start())) {
      warnings.add(
          first
              .row()
              .about(
                  "earlier lines have no price, so the horizon begins with "
                      + Table.quote(first.label())));
    }
    if (picked.end() == all
        && line.blanks().stream().anyMatch(blank -> blank.start() >= last.end())) {
      warnings.add(
          last.row()
              .about(
                  "later lines have no price, so the horizon ends with "
                      + Table.quote(last.label())));
    }
    if (picked.clipped()) {
      warnings.add(
          Text.printable(
              "The prices run from %s to %s, which is only part of %s."
                  .formatted(local(first.start()), local(last.end()), query.stretch())));
    }
  }

  private PriceSeries series(long start, long seconds, int steps) {
    IntToDoubleFunction perMwh = prices.reader(rows.stream().map(Interval::row).toList(), warnings);
    double[] means =
        new Resampling(line, prices.name(), perMwh)
            .onto(start, seconds, steps, query.fill(), FILL_ADVICE, warnings);
    List<String> labels = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      long from = start + t * seconds;
      Interval row = rows.get(Resampling.at(rows, from));
      if (row.start() == from && row.end() == from + seconds) {
        labels.add(row.label());
      }
    }
    if (labels.size() < steps) {
      labels =
          IntStream.range(0, steps)
              .mapToObj(t -> local(start + t * seconds))
              .map(
                  time ->
                      file.isDated()
                          ? time.toString().replace('T', ' ')
                          : time.toLocalTime().toString())
              .toList();
    }
    double minutes = seconds / 60.0;
    String layout = file.exchange().title();
    String summary =
        "Prices: column %s%s, %d steps of %s minutes%s."
            .formatted(
                Table.quote(prices.name()),
                layout.isEmpty() ? "" : " in the layout of " + layout,
                steps,
                Text.number(minutes),
                file.isDated()
                    ? " from " + local(start) + " to " + local(start + steps * seconds)
                    : "");
    Horizon horizon = Horizon.chain(steps, minutes);
    ZoneId zone = zone();
    if (file.isDated()) {
      horizon =
          zone == null
              ? horizon.withStart(local(start))
              : horizon.withStart(Instant.ofEpochSecond(start).atZone(zone));
    }
    long origin = rows.get(0).start();
    return new PriceSeries(
        horizon.withTimestamps(labels),
        Series.of(Arrays.stream(means).map(price -> price * (minutes / 60)).toArray()),
        new StepGrid(file.isDated() ? local(start) : null, zone, minutes, steps),
        (int) ((start - origin) / seconds),
        (int) ((rows.get(rows.size() - 1).end() - origin) / seconds),
        prices.currency(),
        Text.printable(summary),
        List.copyOf(warnings));
  }

  private LocalDateTime local(long second) {
    ZoneId market = file.exchange().zone();
    if (line.isAbsolute() && market != null) {
      return LocalDateTime.ofInstant(Instant.ofEpochSecond(second), market);
    }
    return rows.get(Math.max(0, Resampling.at(rows, second))).local(second);
  }

  private @Nullable ZoneId zone() {
    ZoneId market = file.exchange().zone();
    return line.isAbsolute() && market != null ? market : line.localZone();
  }
}
