package io.gridhull.internal.io.tables;

import static java.util.stream.Collectors.joining;

import io.gridhull.internal.io.tables.TimeColumns.Slot;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The publishers whose layouts are known, each by its headings, with what their files leave unsaid.
 */
public enum Exchange {
  ENTSO_E("ENTSO-E", "^mtu\\b.*(price|bzn)", "", "^day-ahead price"),
  SMARD(
      "SMARD",
      "^datum( von\\|datum bis|\\|anfang\\|ende|\\|uhrzeit)\\|.*mwh|^start date\\|end date\\|.*\\[€/mwh]",
      "",
      ""),
  NORD_POOL("Nord Pool", "\\|hours\\|sys\\||^delivery start \\(", "", ""),
  OMIE("OMIE", "\\|marginalpt\\|marginales", "Europe/Madrid", ""),
  JEPX("JEPX", "時刻コード", "", ""),
  AEMO("AEMO", "\\bsettlementdate\\b.*\\brrp\\b", "", "^rrp$"),
  PJM("PJM", "datetime.beginning.(utc|ept)", "America/New_York", "^total.lmp"),
  NYISO("NYISO", "time stamp\\|.*ptid\\|.*lbmp", "America/New_York", "\\blbmp\\b"),
  CAISO("CAISO", "intervalstarttime_gmt.*\\bopr_dt", "America/Los_Angeles", "^(mw|value|prc)$"),
  ERCOT(
      "ERCOT",
      "^delivery ?date\\|.*settlement ?point",
      "America/Chicago",
      "^settlement ?point ?price$"),
  /** Any other table. */
  NONE("", "(?!)", "", "");

  private static final List<String> OMIE_HEADINGS =
      List.of("Year", "Month", "Day", "Period", "MarginalPT", "MarginalES");

  private final String title;
  private final String headings;
  private final String zone;
  private final String priceHeading;

  /** The patterns see headings in lower case, joined by bars. */
  Exchange(String title, String headings, String zone, String priceHeading) {
    this.title = title;
    this.headings = headings;
    this.zone = zone;
    this.priceHeading = priceHeading;
  }

  static Exchange of(Table table) {
    String joined =
        table.header().cells().stream().limit(40).map(Table::plain).collect(joining("|"));
    return Stream.of(values())
        .filter(
            exchange ->
                joined.length() < 10_000
                    && Pattern.compile(exchange.headings).matcher(joined).find())
        .findFirst()
        .orElse(NONE);
  }

  /**
   * Gives OMIE's files the header that they lack, and takes the price table out of AEMO's reports.
   */
  static Sheet prepare(Sheet sheet) {
    List<Row> rows = sheet.rows();
    if (!rows.isEmpty() && rows.get(0).cell(0).matches("(?i)marginal(pdbc|pibc)(pt)?")) {
      List<Row> headed = new ArrayList<>(List.of(rows.get(0).withCells(OMIE_HEADINGS)));
      rows.stream().skip(1).filter(row -> !row.cell(0).equals("*")).forEach(headed::add);
      return sheet.withRows(headed);
    }
    if (!rows.isEmpty() && rows.get(0).cell(0).equals("C")) {
      for (Row header : rows) {
        if (header.cell(0).equals("I") && header.cells().contains("RRP")) {
          int intervention = header.cells().indexOf("INTERVENTION");
          // An intervention run repeats the interval; the market settles on the other.
          Stream<Row> data =
              rows.stream()
                  .filter(row -> row.cell(0).equals("D") && !row.cell(intervention).equals("1"))
                  .filter(
                      row ->
                          IntStream.of(1, 2, 3).allMatch(c -> row.cell(c).equals(header.cell(c))));
          return sheet.withRows(Stream.concat(Stream.of(header), data).toList());
        }
      }
    }
    return sheet;
  }

  /** Returns the publisher's name, which is empty for any other table. */
  public String title() {
    return title;
  }

  /** Returns the market's zone, if the layout has only one. */
  public @Nullable ZoneId zone() {
    return zone.isEmpty() ? null : ZoneId.of(zone);
  }

  /** Returns whether a heading is that of the energy price, and not of a part of it. */
  public boolean namesPrice(String heading) {
    return !priceHeading.isEmpty()
        && Pattern.compile(priceHeading).matcher(Table.plain(heading)).find();
  }

  /** Returns whether the order of day and month is the publisher's habit, and not in doubt. */
  public boolean fixesDateOrder() {
    return this != NONE;
  }

  boolean writesMonthFirst() {
    return zone.startsWith("America");
  }

  /** NYISO stamps hours at their start, and real-time intervals at their end. */
  boolean stampsEnds(List<Slot> slots) {
    return this == AEMO
        || (this == NYISO && slots.stream().anyMatch(slot -> slot.stamp().minute() % 60 != 0));
  }
}
