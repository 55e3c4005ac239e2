package io.gridhull.internal.market.prices;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Exchange;
import io.gridhull.internal.io.tables.Numeral;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The column of prices, with its decimal mark and its unit. */
final class PriceColumn {
  private static final Pattern PRICE =
      Pattern.compile("pri[cxj]|プライス|marginal|preis|pre[cç]|prezzo|lb?mp|rrp|/ ?[mk] ?wh|\\p{Sc}");
  private static final Pattern NO_PRICE =
      Pattern.compile(
          "^$|\\b(id|ptid|index|no|nbr|version|sequence|year|month|day|week|hours?|period|interval"
              + "|flag|volume|quantity|load|[mg] ?wh?)\\b|demand|^unnamed|量|コード");
  private static final Pattern VERSION = Pattern.compile("\\bversion\\b");
  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?<![A-Z])(EUR|USD|GBP|CHF|NOK|SEK|DKK|PLN|CZK|HUF|RON|BGN|AUD|NZD|CAD|JPY|INR|TRY)(?![A-Z])|[€£円]");
  private static final Pattern PER_KWH =
      Pattern.compile("([\\p{L}\\p{Sc}]{0,20})\\.? ?(?:/ ?|per |_)kwh");
  private static final Pattern HUNDREDTH =
      Pattern.compile(".*(cts?|cents?|¢|öre|øre|ore|pence|rp|snt)|[cp]|ct?(€|eur)");

  private final Table table;
  private final Exchange exchange;
  private final int column;

  /** Takes the named column, or else the only one that can hold prices. */
  PriceColumn(SeriesFile file, @Nullable String wanted, String option) {
    table = file.table();
    exchange = file.exchange();
    column =
        wanted == null
            ? onlyChoice(table, file, option)
            : table.column(wanted, option.startsWith("-") ? option : "the name");
  }

  private static int onlyChoice(Table table, SeriesFile times, String option) {
    int[] known = table.columns().filter(c -> times.exchange().namesPrice(table.name(c))).toArray();
    if (known.length == 1) {
      return known[0];
    }
    int[] numeric =
        table
            .columns()
            .filter(c -> !times.isTime(c) && table.holds(c, cell -> Numeral.of(cell).isNumber()))
            .toArray();
    int[] possible =
        Arrays.stream(numeric)
            .filter(c -> table.isNamed(c, PRICE) || !table.isNamed(c, NO_PRICE))
            .filter(c -> !table.isNamed(c, VERSION))
            .toArray();
    if (possible.length == 1) {
      return possible[0];
    }
    String problem =
        possible.length == 0 ? "no column clearly holds prices" : "several columns may hold prices";
    IntStream choices = possible.length == 0 ? table.columns() : Arrays.stream(possible);
    throw table
        .header()
        .fault("%s; name one with %s: %s".formatted(problem, option, table.names(choices)));
  }

  int index() {
    return column;
  }

  String name() {
    return table.name(column);
  }

  /** Returns the code that the heading, the titles, a column or the layout gives, or else none. */
  String currency() {
    Matcher found =
        CURRENCY.matcher(
            name() + " " + table.rows().get(0).cell(table.find("Currency")) + " " + table.titles());
    if (found.find()) {
      return Map.of("€", "EUR", "£", "GBP", "円", "JPY").getOrDefault(found.group(), found.group());
    }
    return exchange == Exchange.OMIE ? "EUR" : exchange == Exchange.AEMO ? "AUD" : "";
  }

  private String cell(Row row) {
    return row.cell(column);
  }

  private RuntimeException notANumber(Row row) {
    String cell = cell(row);
    String name = Table.quote(table.name(column));
    return row.fault(
        cell.isEmpty()
            ? "the price in column %s is empty; give a number".formatted(name)
            : "the price %s in column %s is not a number; give one"
                .formatted(Table.quote(cell), name));
  }

  /** Returns the price per MWh of each of these rows, by its position. */
  IntToDoubleFunction reader(List<Row> rows, List<String> warnings) {
    List<Numeral> numerals = rows.stream().map(row -> Numeral.of(cell(row))).toList();
    boolean point = hasDecimalPoint(rows, numerals);
    double scale = scale(warnings);
    return i -> {
      Numeral numeral = numerals.get(i);
      double price = scale * (point ? numeral.withPoint() : numeral.withComma());
      if (numeral.isNumber() && Double.isNaN(price)) {
        throw rows.get(i)
            .fault(
                "the price %s does not have the decimal %s of the others; write all alike"
                    .formatted(Table.quote(cell(rows.get(i))), point ? "point" : "comma"));
      }
      if (!(Math.abs(price) <= Limits.MAGNITUDE)) {
        throw notANumber(rows.get(i));
      }
      return price;
    };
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
    return new Decimals(table).hasPoint(rows.get(doubtful), cell(rows.get(doubtful)), name());
  }

  /** Returns the factor to a price per MWh, from the column's name or else the title. */
  double scale(List<String> warnings) {
    String name = table.name(column).toLowerCase(Locale.ROOT);
    String titles = table.titles().toLowerCase(Locale.ROOT);
    Matcher unit = PER_KWH.matcher(name.contains("wh") || titles.contains("mwh") ? name : titles);
    if (!unit.find()) {
      return 1;
    }
    int factor = HUNDREDTH.matcher(unit.group(1)).matches() ? 10 : 1000;
    warnings.add(
        table
            .header()
            .about(
                "prices in %s are multiplied by %d, to a price per MWh"
                    .formatted(Table.quote(unit.group()), factor)));
    return factor;
  }
}
