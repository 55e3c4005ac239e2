package io.gridhull;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.market.prices.PriceReader;
import io.gridhull.internal.market.prices.PriceSeries;
import io.gridhull.model.Case;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file of energy prices as an exchange publishes it, and which prices to take. Immutable. */
public final class PriceFile {
  private final Path file;
  private final @Nullable String column;
  private final Map<String, String> where;

  private PriceFile(Path file, @Nullable String column, Map<String, String> where) {
    this.file = file;
    this.column = column;
    this.where = where;
  }

  /** Returns a file that holds one series of prices. */
  public static PriceFile of(Path file) {
    return new PriceFile(file, null, Map.of());
  }

  /** Picks the price column by its whole name or a unique prefix, in any letter case. */
  public PriceFile column(String name) {
    return new PriceFile(file, name, where);
  }

  /**
   * Keeps only the rows with a value in a column, which is named as in {@link #column}.
   *
   * @throws InputException if the column has been given another value
   */
  public PriceFile where(String name, String value) {
    Map<String, String> all = new LinkedHashMap<>(where);
    String earlier = all.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "Column \"%s\" cannot be both \"%s\" and \"%s\"; pick one."
              .formatted(name, earlier, value));
    }
    return new PriceFile(file, column, all);
  }

  /**
   * Reads a case whose plants sell at these prices. The price file sets the horizon, the step and
   * the timestamps, and the case's rates are rescaled to that step.
   *
   * @throws InputException if either file cannot be read, or can be read in two ways
   */
  public Case readCase(Path caseFile) {
    PriceSeries prices = PriceReader.read(file, column, where);
    Case market = CaseReader.readAtPrices(caseFile, prices.horizon(), prices.pricePerMw());
    return market.toBuilder()
        .warnings(Stream.concat(prices.warnings().stream(), market.warnings().stream()).toList())
        .build();
  }
}
