package io.gridhull.internal.market.prices;

import io.gridhull.internal.io.TextFiles;
import io.gridhull.internal.market.prices.Table.Row;
import io.gridhull.internal.market.prices.TimeColumns.Slot;
import io.gridhull.internal.market.prices.Timeline.Fault;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one series of energy prices from a CSV file. */
public final class PriceReader {
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)(min|max|average|avg|mean|total|sum|base|peak|off-?peak)[^\\d]*");

  private final Table table;
  private final TimeColumns times;
  private final PriceColumn prices;
  private final List<String> warnings = new ArrayList<>();

  private PriceReader(Table table, @Nullable String column) {
    this.table = table;
    times = new TimeColumns(table);
    prices = new PriceColumn(table, times, column);
  }

  /**
   * Reads the file, or throws an {@link io.gridhull.InputException} that names the line.
   *
   * @param column the price column's name or a unique prefix; null if there is only one
   * @param where the value that a row must have in each of some columns
   */
  public static PriceSeries read(Path file, @Nullable String column, Map<String, String> where) {
    Table table = TableParser.parse(file.toString(), TextFiles.read(file));
    return new PriceReader(Zones.select(table, where), column).read();
  }

  private PriceSeries read() {
    Table data = table.withRows(withoutFooter());
    Zones.requireOne(data, times, prices.index());
    List<Slot> priced = new ArrayList<>();
    List<Slot> blank = new ArrayList<>();
    for (Row row : data.rows()) {
      Slot slot = times.slot(row);
      if (slot == null) {
        throw table.fault(
            row,
            "%s in %s is not a time; write it as the other lines do"
                .formatted(Table.quote(times.label(row)), times.names()));
      }
      (Numeral.isPlaceholder(prices.cell(row)) ? blank : priced).add(slot);
    }
    if (priced.isEmpty()) {
      throw prices.notANumber(table.rows().get(0));
    }
    Timeline line = Readings.choose(table, times, priced, blank);
    check(line);
    double hours = line.stepMinutes() / 60.0;
    double[] perMwh = prices.read(line.steps().stream().map(Slot::row).toList(), warnings);
    return new PriceSeries(
        Horizon.chain(perMwh.length, line.stepMinutes())
            .withTimestamps(line.steps().stream().map(Slot::label).toList()),
        Series.of(Arrays.stream(perMwh).map(price -> price * hours).toArray()),
        List.copyOf(warnings));
  }

  /** A footer has no time, and has no price either unless it names a statistic. */
  private List<Row> withoutFooter() {
    int end = table.rows().size();
    while (end > 1 && isFooter(table.rows().get(end - 1))) {
      end--;
    }
    if (end < table.rows().size()) {
      warnings.add(
          table.about(
              table.rows().get(end), "the lines from here on have no time and are skipped"));
    }
    return table.rows().subList(0, end);
  }

  private boolean isFooter(Row row) {
    return times.slot(row) == null
        && (!Numeral.of(prices.cell(row)).isNumber()
            || row.cells().stream().anyMatch(cell -> STATISTIC.matcher(cell).matches()));
  }

  private void check(Timeline line) {
    Fault fault = line.faults().stream().min(Comparator.comparing(Fault::kind)).orElse(null);
    if (fault != null) {
      Slot slot = fault.slot();
      throw fault.kind() == Timeline.Kind.NO_PRICE
          ? prices.notANumber(slot.row())
          : table.fault(slot.row(), Table.quote(slot.label()) + ": " + fault.problem());
    }
    if (line.stepMinutes() == 0) {
      throw table.fault(
          line.steps().get(0).row(), "one time does not tell the step; give at least two prices");
    }
  }
}
