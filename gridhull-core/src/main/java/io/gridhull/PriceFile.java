package io.gridhull;

import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.tables.Fill;
import io.gridhull.internal.market.prices.PriceQuery;
import io.gridhull.model.Case;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prices as an exchange publishes them, in CSV, a workbook or a zip, and which to take. Immutable.
 */
public final class PriceFile {
  private final List<Path> files;
  private final @Nullable String column;
  private final Map<String, String> where;
  private final Fill fill;

  private PriceFile(
      List<Path> files, @Nullable String column, Map<String, String> where, Fill fill) {
    this.files = files;
    this.column = column;
    this.where = where;
    this.fill = fill;
  }

  /** Returns a file that holds one series of prices. */
  public static PriceFile of(Path file) {
    return new PriceFile(List.of(file), null, Map.of(), Fill.NONE);
  }

  /** Adds a file of the same layout, for earlier or later dates. */
  public PriceFile and(Path file) {
    return new PriceFile(
        Stream.concat(files.stream(), Stream.of(file)).toList(), column, where, fill);
  }

  /** Picks the price column by its whole name or a unique prefix, in any letter case. */
  public PriceFile column(String name) {
    return new PriceFile(files, name, where, fill);
  }

  /**
   * Keeps only the rows with a value in a column, which is named as in {@link #column}.
   *
   * @throws InputException if the column has been given another value
   */
  public PriceFile where(String name, String value) {
    Map<String, String> all = new LinkedHashMap<>(where);
    PriceQuery.addFilter(all, name, value);
    return new PriceFile(files, column, all, fill);
  }

  /**
   * Fills gaps, which are otherwise refused.
   *
   * @param rule {@code previous}, {@code linear} or {@code day-before}
   */
  public PriceFile fill(String rule) {
    return new PriceFile(files, column, where, Fill.named(rule));
  }

  /**
   * Reads a case whose plants sell at these prices. The price file sets the horizon, the step and
   * the timestamps, and the case's rates are rescaled to that step. {@link CaseFile#prices} offers
   * more.
   *
   * @throws InputException if either file cannot be read, or can be read in two ways
   */
  public Case readCase(Path caseFile) {
    return CaseFile.of(caseFile).prices(this).read();
  }

  PriceQuery query(Stretch stretch) {
    return new PriceQuery(files, column, where, stretch, fill);
  }
}
