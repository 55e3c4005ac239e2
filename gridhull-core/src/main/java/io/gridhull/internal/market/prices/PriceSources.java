package io.gridhull.internal.market.prices;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.cases.MarketPrices;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.Table;
import io.gridhull.internal.io.ucjl.GivenPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The price files of a market case.
 *
 * @param energy the prices that set the horizon
 * @param others the prices that are matched to that horizon by time
 */
public record PriceSources(PriceQuery energy, List<Other> others) {
  private static final Pattern FUEL_UNIT = Pattern.compile("(?<![a-z])(mmbtu|gj|[mk]wh|therm)");
  private static final double MMBTU_PER_THERM = 0.1;

  /** What else has a price. */
  public enum Good {
    FUEL,
    POLLUTANT,
    RESERVE
  }

  /** The price of one fuel, pollutant or reserve product. */
  public record Other(Good good, String name, PriceQuery query) {}

  public MarketPrices read() {
    PriceSeries series = PriceReader.read(energy);
    List<String> warnings = new ArrayList<>(series.warnings());
    List<String> notes = new ArrayList<>(List.of(series.summary()));
    var patch = new DraftObject(0);
    for (Other other : others) {
      SeriesFile file = SeriesFile.read(other.query.files(), other.query.where());
      var column = new PriceColumn(file, other.query.column(), "#COLUMN after the file's name");
      file.requireOnePlace(column.index());
      double[] prices =
          file.values(column.index(), series.grid(), other.query.fill(), PriceReader.FILL_ADVICE);
      if (prices.length != series.grid().steps()) {
        throw file.table()
            .header()
            .fault(
                "there are %d rows without dates, and %d energy prices; add a column of dates"
                    .formatted(prices.length, series.grid().steps()));
      }
      String unit = put(patch, other, column, prices, warnings);
      warnings.addAll(file.warnings());
      if (!column.currency().isEmpty()
          && !series.currency().isEmpty()
          && !column.currency().equals(series.currency())) {
        warnings.add(
            file.table()
                .header()
                .about(
                    "these prices are in %s and energy's in %s; nothing is converted"
                        .formatted(column.currency(), series.currency())));
      }
      notes.add(
          Text.printable(
              "Price of %s: column %s, %s."
                  .formatted(Text.quote(other.name), Table.quote(column.name()), unit)));
    }
    return new MarketPrices(
        new GivenPrices(series.horizon(), series.pricePerMw()),
        series.skipped(),
        series.allSteps(),
        series.currency(),
        others.isEmpty() ? null : new Patch(others.get(0).query.files().get(0), patch.json()),
        warnings,
        notes);
  }

  /** Returns the unit in which the prices are taken. */
  private static String put(
      DraftObject patch, Other other, PriceColumn column, double[] prices, List<String> warnings) {
    return switch (other.good) {
      case POLLUTANT -> {
        patch.child("Pollutants").child(other.name).series("Price ($/t)", prices);
        yield "per tonne";
      }
      case RESERVE -> {
        patch
            .child("Market")
            .child("Reserve price ($/MW)")
            .series(other.name, scaled(prices, column.scale(warnings)));
        yield "per MW and hour";
      }
      case FUEL -> {
        String heading = column.name().toLowerCase(Locale.ROOT);
        Matcher found = FUEL_UNIT.matcher(heading);
        String unit = found.find() ? found.group(1) : "";
        String per =
            unit.isEmpty() ? "" : unit.endsWith("wh") ? "MWh" : unit.equals("gj") ? "GJ" : "MMBtu";
        double pence = heading.matches(".*\\b(p|gbp?x|pence|c|ct|cents?) ?(/|per).*") ? 0.01 : 1;
        double factor =
            unit.equals("therm")
                ? pence / MMBTU_PER_THERM
                : unit.equals("kwh") ? column.scale(warnings) : 1;
        patch
            .child("Fuels")
            .child(other.name)
            .series(per.isEmpty() ? "Price" : "Price ($/" + per + ")", scaled(prices, factor));
        yield per.isEmpty() ? "in the unit of the case's own price" : "per " + per;
      }
    };
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
