package io.gridhull.internal.market.prices;

import io.gridhull.internal.market.prices.Table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column of prices, with its decimal mark and its unit. */
final class PriceColumn {
  private static final Pattern PRICE =
      Pattern.compile("pri[cxj]|preis|pre[cç]|prezzo|lb?mp|rrp|/ ?[mk] ?wh|\\p{Sc}");
  private static final Pattern NO_PRICE =
      Pattern.compile(
          "^$|\\b(id|ptid|index|no|nbr|version|sequence|year|month|day|week|hours?|period|interval"
              + "|flag|volume|quantity|load|[mg] ?wh?)\\b|demand|^unnamed");
  private static final Pattern PER_KWH =
      Pattern.compile("([\\p{L}\\p{Sc}]{0,20})\\.? ?(?:/ ?|per |_)kwh");
  private static final Pattern HUNDREDTH =
      Pattern.compile(".*(cts?|cents?|¢|öre|øre|ore|pence|rp|snt)|[cp]|ct?(€|eur)");

  private final Table table;
  private final int column;

  /** Takes the named column, or else the only one that can hold prices. */
  PriceColumn(Table table, TimeColumns times, @Nullable String wanted) {
    this.table = table;
    column = wanted == null ? onlyChoice(table, times) : table.column(wanted, "--price-column");
  }

  private static int onlyChoice(Table table, TimeColumns times) {
    int[] numeric =
        table
            .columns()
            .filter(c -> !times.isTime(c) && table.holds(c, cell -> Numeral.of(cell).isNumber()))
            .toArray();
    int[] possible =
        Arrays.stream(numeric)
            .filter(c -> table.isNamed(c, PRICE) || !table.isNamed(c, NO_PRICE))
            .toArray();
    if (possible.length == 1) {
      return possible[0];
    }
    String problem =
        possible.length == 0 ? "no column clearly holds prices" : "several columns may hold prices";
    IntStream choices = possible.length == 0 ? table.columns() : Arrays.stream(possible);
    throw table.fault(
        table.header(),
        "%s; name one with --price-column: %s".formatted(problem, table.names(choices)));
  }

  int index() {
    return column;
  }

  String cell(Row row) {
    return row.cell(column);
  }

  RuntimeException notANumber(Row row) {
    String cell = cell(row);
    String name = Table.quote(table.name(column));
    return table.fault(
        row,
        cell.isEmpty()
            ? "the price in column %s is empty; give a number".formatted(name)
            : "the price %s in column %s is not a number; give one"
                .formatted(Table.quote(cell), name));
  }

  /** Returns the rows' prices per MWh. */
  double[] read(List<Row> rows, List<String> warnings) {
    List<Numeral> numerals = rows.stream().map(row -> Numeral.of(cell(row))).toList();
    boolean point = hasDecimalPoint(rows, numerals);
    double scale = scale(warnings);
    double[] prices = new double[rows.size()];
    for (int i = 0; i < prices.length; i++) {
      Numeral numeral = numerals.get(i);
      prices[i] = scale * (point ? numeral.withPoint() : numeral.withComma());
      if (numeral.isNumber() && Double.isNaN(prices[i])) {
        throw table.fault(
            rows.get(i),
            "the price %s does not have the decimal %s of the others; write all alike"
                .formatted(Table.quote(cell(rows.get(i))), point ? "point" : "comma"));
      }
      if (!Double.isFinite(prices[i])) {
        throw notANumber(rows.get(i));
      }
    }
    return prices;
  }

  /** Asks the prices, then the other columns, then the separator. */
  private boolean hasDecimalPoint(List<Row> rows, List<Numeral> numerals) {
    int votes = numerals.stream().mapToInt(Numeral::vote).sum();
    int doubtful =
        IntStream.range(0, rows.size())
            .filter(i -> numerals.get(i).isAmbiguous())
            .findFirst()
            .orElse(-1);
    if (votes != 0 || doubtful < 0) {
      return votes >= 0;
    }
    votes =
        table
            .columns()
            .flatMap(c -> table.sample(c).stream().mapToInt(cell -> Numeral.of(cell).vote()))
            .sum();
    String cell = cell(rows.get(doubtful));
    if (votes == 0 && !(table.separator() == ',' && cell.contains("."))) {
      throw table.fault(
          rows.get(doubtful),
          "the mark in %s may be decimal or separate thousands; write one price with two or four decimals"
              .formatted(Table.quote(cell)));
    }
    return votes >= 0;
  }

  /** Returns the factor to a price per MWh, from the column's name or else the title. */
  private double scale(List<String> warnings) {
    String name = table.name(column).toLowerCase(Locale.ROOT);
    String titles = table.titles().toLowerCase(Locale.ROOT);
    Matcher unit = PER_KWH.matcher(name.contains("wh") || titles.contains("mwh") ? name : titles);
    if (!unit.find()) {
      return 1;
    }
    int factor = HUNDREDTH.matcher(unit.group(1)).matches() ? 10 : 1000;
    warnings.add(
        table.about(
            table.header(),
            "prices in %s are multiplied by %d, to a price per MWh"
                .formatted(Table.quote(unit.group()), factor)));
    return factor;
  }
}
