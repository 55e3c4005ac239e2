package io.gridhull.internal.io.tables;

import static java.util.stream.Collectors.joining;

import io.gridhull.internal.io.Text;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of a table, under their column names.
 *
 * @param titles the lines above the header, and any line of units below it
 * @param header the line of column names; of made-up names if the file has none
 */
public record Table(char separator, String titles, Row header, List<Row> rows) {
  private static final int MOST_LISTED = 40;
  private static final int MOST_SAMPLED = 200;
  private static final int LONGEST_QUOTED = 80;

  public Table withRows(List<Row> kept) {
    return new Table(separator, titles, header, kept);
  }

  /** Refuses a row with more cells than there are columns. */
  Table checkWidths() {
    int names = header.cells().size();
    for (Row row : rows) {
      if (row.cells().size() > names
          && row.cells().stream().skip(names).anyMatch(cell -> !cell.isEmpty())) {
        throw row.fault(
            "there are %d cells but %d columns; put quotes around a cell that holds the separator"
                .formatted(row.cells().size(), names));
      }
    }
    return this;
  }

  /**
   * Returns the column with a heading, or else with that heading in another letter case or spacing,
   * or -1.
   */
  public int find(String heading) {
    return header.cells().indexOf(Text.spelling(heading, header.cells()));
  }

  public IntStream columns() {
    return IntStream.range(0, header.cells().size());
  }

  public String name(int column) {
    return header.cell(column);
  }

  /** Returns whether a pattern occurs in a column's name, read as lower-case words. */
  public boolean isNamed(int column, Pattern words) {
    String spaced = name(column).replaceAll("(?<=[a-z])(?=[A-Z][a-z]|ID|UTC)|_", " ");
    return words.matcher(spaced.toLowerCase(Locale.ROOT)).find();
  }

  /** Returns cells from all over a column, without those that stand for "no value". */
  public List<String> sample(int column) {
    List<String> spread = values(column, rows.size() / MOST_SAMPLED + 1);
    return spread.isEmpty() ? values(column, 1) : spread;
  }

  private List<String> values(int column, int stride) {
    return IntStream.iterate(0, i -> i < rows.size(), i -> i + stride)
        .mapToObj(i -> rows.get(i).cell(column))
        .filter(cell -> !Numeral.isPlaceholder(cell))
        .toList();
  }

  /** Returns whether at least half of a column's values pass a test: a bad cell hides nothing. */
  public boolean holds(int column, Predicate<String> kind) {
    List<String> cells = sample(column);
    return !cells.isEmpty() && 2 * cells.stream().filter(kind).count() >= cells.size();
  }

  public List<String> distinct(int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().toList();
  }

  /** Finds a column by its whole name or a unique prefix, in any letter case. */
  public int column(String wanted, String option) {
    String key = plain(wanted);
    List<Predicate<String>> rules =
        List.of(wanted::equals, n -> plain(n).equals(key), n -> plain(n).startsWith(key));
    for (Predicate<String> rule : rules) {
      int[] found = columns().filter(c -> rule.test(name(c))).toArray();
      if (found.length == 1) {
        return found[0];
      }
      if (found.length > 1) {
        throw header.fault(
            "%s %s fits several columns; name one of %s"
                .formatted(option, quote(wanted), names(IntStream.of(found))));
      }
    }
    throw header.fault(
        "%s %s fits no column; name one of %s".formatted(option, quote(wanted), names(columns())));
  }

  /** Returns text as it is compared with an option: in lower case, with single plain spaces. */
  public static String plain(String text) {
    return text.replaceAll("[\\h\\v]+", " ").strip().toLowerCase(Locale.ROOT);
  }

  public String names(IntStream columns) {
    return list(columns.mapToObj(this::name).toList());
  }

  public static String list(Collection<String> choices) {
    String shown = choices.stream().limit(MOST_LISTED).map(Table::quote).collect(joining(", "));
    int more = choices.size() - MOST_LISTED;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
