package io.gridhull.internal.market.prices;

import io.gridhull.InputException;
import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.tables.Fill;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which prices to read.
 *
 * @param files parts of one series, in any order
 * @param column the price column's name or a unique prefix; null if there is only one
 * @param where the value that a row must have in each of some columns
 */
public record PriceQuery(
    List<Path> files,
    @Nullable String column,
    Map<String, String> where,
    Stretch stretch,
    Fill fill) {

  /** Adds a filter, and refuses a second value for its column. */
  public static void addFilter(Map<String, String> where, String column, String value) {
    String earlier = where.put(column, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "Column \"%s\" cannot be both \"%s\" and \"%s\"; pick one."
              .formatted(column, earlier, value));
    }
  }
}
