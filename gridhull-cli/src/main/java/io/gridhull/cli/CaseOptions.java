package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.MarketPrices;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.io.tables.Fill;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.market.prices.PriceQuery;
import io.gridhull.internal.market.prices.PriceSources;
import io.gridhull.model.Scenarios;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command that reads a case may ask of it: a stretch, patches and prices. */
@SuppressWarnings("NullAway.Init")
final class CaseOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Begin at this date, time (2026-01-12T06:00) or step.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "End after this date or step, or at this time.")
  @Nullable String to;

  @Option(names = "--hours", paramLabel = "N", description = "End after so many hours.")
  @Nullable Double hours;

  @Option(
      names = "--with",
      paramLabel = "PATCH",
      description = "Lay the changes in this JSON file over the case. Repeatable.")
  List<Path> patches = new ArrayList<>();

  @Option(
      names = "--loads",
      paramLabel = "FILE",
      description = "For a MATPOWER case: the load in each hour.")
  @Nullable Path loads;

  @Option(
      names = "--contingencies",
      paramLabel = "FILE",
      description = "For a MATPOWER case: a change table of outages.")
  @Nullable Path contingencies;

  @Option(
      names = "--price-file",
      paramLabel = "FILE",
      description =
          "Sell at these energy prices, which also set the horizon and the step. Repeatable.")
  List<Path> priceFiles = new ArrayList<>();

  @Option(
      names = "--price-column",
      paramLabel = "NAME",
      description = "The column of prices: its name or a unique prefix, in any letter case.")
  @Nullable String column;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only these rows of the price file, such as one zone's. Repeatable.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--fill",
      paramLabel = "RULE",
      description = "Fill gaps in price files: previous, linear or day-before.")
  @Nullable String fill;

  @Option(
      names = "--fuel-price",
      paramLabel = "FUEL=FILE",
      description = "A fuel's price, from FILE or FILE#COLUMN. Repeatable.")
  List<String> fuelPrices = new ArrayList<>();

  @Option(
      names = "--co2-price",
      paramLabel = "FILE",
      description = "The price of a tonne of CO2, from FILE or FILE#COLUMN.")
  List<String> carbonPrices = new ArrayList<>();

  @Option(
      names = "--reserve-price",
      paramLabel = "NAME=FILE",
      description = "A reserve product's price, from FILE or FILE#COLUMN. Repeatable.")
  List<String> reservePrices = new ArrayList<>();

  boolean areGiven() {
    return Stream.of(from, to, hours, loads, contingencies, column, fill).anyMatch(Objects::nonNull)
        || !Stream.of(patches, priceFiles, where, fuelPrices, carbonPrices, reservePrices)
            .allMatch(List::isEmpty);
  }

  /** Returns the cases, and the files that the options name. */
  List<Path> inputs(List<Path> cases) {
    Stream<Path> others = otherPrices().stream().flatMap(other -> other.query().files().stream());
    Stream<Path> tables =
        cases.stream()
            .filter(Files::isDirectory)
            .flatMap(folder -> Folder.entries(folder).stream().filter(Folder::isTable));
    return Stream.of(
            cases.stream(),
            tables,
            patches.stream(),
            priceFiles.stream(),
            others,
            Stream.ofNullable(loads),
            Stream.ofNullable(contingencies))
        .flatMap(files -> files)
        .toList();
  }

  Scenarios read(List<Path> cases) {
    return CaseReader.read(query(cases));
  }

  /** Reads the patches and the prices, and says what prices were found. */
  CaseQuery query(List<Path> cases) {
    CaseQuery query =
        CaseQuery.of(cases)
            .withStretch(new Stretch(from, to, hours))
            .withTables(loads, contingencies);
    for (Path patch : patches) {
      query = query.withPatch(Patch.read(patch));
    }
    if (priceFiles.isEmpty()) {
      if (column != null || !where.isEmpty()) {
        throw new InputException("--price-column and --where need --price-file; give it too.");
      }
      if (fill != null || !otherPrices().isEmpty()) {
        throw new InputException(
            "--fill and the prices of fuels, CO2 and reserves need --price-file; give it too, or name a \"File\" in the case or a patch.");
      }
      return query;
    }
    if (cases.size() > 1) {
      throw new InputException("--price-file goes with one case; give only one.");
    }
    MarketPrices prices =
        new PriceSources(
                new PriceQuery(priceFiles, column, filters(where), query.stretch(), fill()),
                otherPrices())
            .read();
    prices.notes().forEach(Terminal.of(spec)::note);
    return query.withPrices(prices);
  }

  private Fill fill() {
    return fill == null ? Fill.NONE : Fill.named(fill);
  }

  private static Map<String, String> filters(List<String> given) {
    Map<String, String> filters = new LinkedHashMap<>();
    for (String filter : given) {
      List<String> parts = pair("--where", filter, "COLUMN=VALUE, as in Name=WEST");
      PriceQuery.addFilter(filters, parts.get(0), parts.get(1));
    }
    return filters;
  }

  private static List<String> pair(String option, String text, String form) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new InputException("%s is \"%s\"; use %s.".formatted(option, text, form));
    }
    return List.of(parts[0].strip(), parts[1].strip());
  }

  private List<PriceSources.Other> otherPrices() {
    Map<List<Object>, PriceSources.Other> all = new LinkedHashMap<>();
    fuelPrices.forEach(
        text ->
            add(
                all,
                PriceSources.Good.FUEL,
                pair("--fuel-price", text, "FUEL=FILE, as in gas=ttf.csv")));
    carbonPrices.forEach(text -> add(all, PriceSources.Good.POLLUTANT, List.of("CO2", text)));
    reservePrices.forEach(
        text ->
            add(
                all,
                PriceSources.Good.RESERVE,
                pair("--reserve-price", text, "NAME=FILE, as in spinning=reserve.csv")));
    return List.copyOf(all.values());
  }

  /** Takes a name and {@code FILE#COLUMN#COLUMN=VALUE}. Files for one name continue each other. */
  private void add(
      Map<List<Object>, PriceSources.Other> all, PriceSources.Good good, List<String> given) {
    String source = given.get(1);
    List<String> parts =
        Files.exists(Path.of(source)) ? List.of(source) : List.of(source.split("#", -1));
    List<Path> files = new ArrayList<>();
    PriceSources.Other earlier = all.get(List.of(good, given.get(0)));
    if (earlier != null) {
      files.addAll(earlier.query().files());
    }
    files.add(Path.of(parts.get(0)));
    String named =
        parts.stream()
            .skip(1)
            .filter(part -> !part.contains("="))
            .findFirst()
            .orElse(earlier == null ? null : earlier.query().column());
    Map<String, String> rows =
        filters(parts.stream().skip(1).filter(part -> part.contains("=")).toList());
    if (earlier != null) {
      earlier
          .query()
          .where()
          .forEach((heading, value) -> PriceQuery.addFilter(rows, heading, value));
    }
    all.put(
        List.of(good, given.get(0)),
        new PriceSources.Other(
            good, given.get(0), new PriceQuery(files, named, rows, Stretch.WHOLE, fill())));
  }
}
