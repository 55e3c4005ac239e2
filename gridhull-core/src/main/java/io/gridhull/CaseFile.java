package io.gridhull;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.Description;
import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.market.prices.PriceSources;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A case in any format, and what to take from it: a stretch of its horizon, patches and prices.
 * Immutable.
 *
 * <pre>{@code
 * Case week = CaseFile.of(Path.of("RTS_Data")).from("2020-07-05").hours(168).with(patch).read();
 * }</pre>
 */
public final class CaseFile {
  private final CaseQuery query;
  private final @Nullable PriceFile energy;
  private final List<PriceSources.Other> others;

  private CaseFile(CaseQuery query, @Nullable PriceFile energy, List<PriceSources.Other> others) {
    this.query = query;
    this.energy = energy;
    this.others = others;
  }

  /** Returns the whole case in a file or folder, whose format is told from its content. */
  public static CaseFile of(Path file) {
    return new CaseFile(CaseQuery.of(file), null, List.of());
  }

  /** Returns the scenarios of a two-stage problem, one in each file. */
  public static CaseFile of(List<Path> files) {
    return new CaseFile(CaseQuery.of(List.copyOf(files)), null, List.of());
  }

  private CaseFile asking(CaseQuery other) {
    return new CaseFile(other, energy, others);
  }

  /** Begins at a date ({@code 2026-01-12}), a time ({@code 2026-01-12T06:00}) or a step from 1. */
  public CaseFile from(String start) {
    return asking(
        query.withStretch(new Stretch(start, query.stretch().to(), query.stretch().hours())));
  }

  /** Ends after a date or a step, or at a time. It replaces {@link #hours}. */
  public CaseFile to(String end) {
    return asking(query.withStretch(new Stretch(query.stretch().from(), end, null)));
  }

  /** Ends after so many hours. It replaces {@link #to}. */
  public CaseFile hours(double hours) {
    return asking(query.withStretch(new Stretch(query.stretch().from(), null, hours)));
  }

  /**
   * Lays the patch in a file over the case, after any earlier ones. The file is read at once.
   *
   * @throws InputException if it holds no JSON object
   */
  public CaseFile with(Path patch) {
    return asking(query.withPatch(Patch.read(patch)));
  }

  /** Lays a patch over the case like {@link #with}, given as JSON text. */
  public CaseFile withJson(String patch) {
    return asking(
        query.withPatch(Patch.parse(Path.of("patch " + (query.patches().size() + 1)), patch)));
  }

  /** Gives a MATPOWER case a load for each hour, from a change table or a CSV file. */
  public CaseFile loads(Path table) {
    return asking(query.withTables(table, query.contingencies()));
  }

  /** Gives a MATPOWER case the outages in a change table. */
  public CaseFile contingencies(Path table) {
    return asking(query.withTables(query.loads(), table));
  }

  /** Lets the plants sell at these prices, which set the horizon; a stretch is then one of them. */
  public CaseFile prices(PriceFile prices) {
    return new CaseFile(query, prices, others);
  }

  /** Takes a fuel's price from a file, beside {@link #prices}. */
  public CaseFile fuelPrice(String fuel, PriceFile prices) {
    return other(PriceSources.Good.FUEL, fuel, prices);
  }

  /** Takes a pollutant's price per tonne from a file, beside {@link #prices}. */
  public CaseFile pollutantPrice(String pollutant, PriceFile prices) {
    return other(PriceSources.Good.POLLUTANT, pollutant, prices);
  }

  /** Takes a reserve product's price per MW and hour from a file, beside {@link #prices}. */
  public CaseFile reservePrice(String product, PriceFile prices) {
    return other(PriceSources.Good.RESERVE, product, prices);
  }

  private CaseFile other(PriceSources.Good good, String name, PriceFile prices) {
    var added = new PriceSources.Other(good, name, prices.query(Stretch.WHOLE));
    return new CaseFile(query, energy, Stream.concat(others.stream(), Stream.of(added)).toList());
  }

  /**
   * Reads the case.
   *
   * @throws InputException if a file cannot be read, a patch matches nothing, or there are several
   *     scenarios
   */
  public Case read() {
    if (query.files().size() > 1) {
      throw new InputException("There are several case files; use readScenarios.");
    }
    return readScenarios().cases().get(0);
  }

  /** Reads each file as a scenario, with the same stretch and patches. */
  public Scenarios readScenarios() {
    return CaseReader.read(query());
  }

  /** Returns what {@code gridhull describe} prints: what the case holds, and what was assumed. */
  public String describe() {
    return String.join("\n", Description.of(query())) + "\n";
  }

  /** Returns the query, with its prices read. */
  CaseQuery query() {
    if (energy == null && !others.isEmpty()) {
      throw new InputException(
          "Prices of fuels, pollutants and reserves need energy prices; give those too.");
    }
    return energy == null
        ? query
        : query.withPrices(new PriceSources(energy.query(query.stretch()), others).read());
  }
}
