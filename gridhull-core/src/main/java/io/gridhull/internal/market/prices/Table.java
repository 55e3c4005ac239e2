package io.gridhull.internal.market.prices;

import static java.util.stream.Collectors.joining;

import io.gridhull.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of a price file, under their column names.
 *
 * @param titles the lines above the header, and any line of units below it
 * @param header the line of column names; of made-up names if the file has none
 */
record Table(String file, char separator, String titles, Row header, List<Row> rows) {
  private static final int MOST_LISTED = 40;
  private static final int MOST_SAMPLED = 200;
  private static final int LONGEST_QUOTED = 80;

  /** The cells of one line, which is counted from 1. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  Table withRows(List<Row> kept) {
    return new Table(file, separator, titles, header, kept);
  }

  IntStream columns() {
    return IntStream.range(0, header.cells().size());
  }

  String name(int column) {
    return header.cell(column);
  }

  /** Returns whether a pattern occurs in a column's name, read as lower-case words. */
  boolean isNamed(int column, Pattern words) {
    String spaced = name(column).replaceAll("(?<=[a-z])(?=[A-Z][a-z]|ID|UTC)|_", " ");
    return words.matcher(spaced.toLowerCase(Locale.ROOT)).find();
  }

  /** Returns cells from all over a column, without those that stand for "no value". */
  List<String> sample(int column) {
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
  boolean holds(int column, Predicate<String> kind) {
    List<String> cells = sample(column);
    return !cells.isEmpty() && 2 * cells.stream().filter(kind).count() >= cells.size();
  }

  List<String> distinct(int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().toList();
  }

  /** Finds a column by its whole name or a unique prefix, in any letter case. */
  int column(String wanted, String option) {
    String key = plain(wanted);
    List<Predicate<String>> rules =
        List.of(wanted::equals, n -> plain(n).equals(key), n -> plain(n).startsWith(key));
    for (Predicate<String> rule : rules) {
      int[] found = columns().filter(c -> rule.test(name(c))).toArray();
      if (found.length == 1) {
        return found[0];
      }
      if (found.length > 1) {
        throw fault(
            header,
            "%s %s fits several columns; name one of %s"
                .formatted(option, quote(wanted), names(IntStream.of(found))));
      }
    }
    throw fault(
        header,
        "%s %s fits no column; name one of %s".formatted(option, quote(wanted), names(columns())));
  }

  /** Returns text as it is compared with an option: in lower case, with single plain spaces. */
  static String plain(String text) {
    return text.replaceAll("[\\h\\v]+", " ").strip().toLowerCase(Locale.ROOT);
  }

  String names(IntStream columns) {
    return list(columns.mapToObj(this::name).toList());
  }

  static String list(Collection<String> choices) {
    String shown = choices.stream().limit(MOST_LISTED).map(Table::quote).collect(joining(", "));
    int more = choices.size() - MOST_LISTED;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  String about(Row row, String statement) {
    return "%s, line %d: %s.".formatted(file, row.line(), statement);
  }

  InputException fault(Row row, String problem) {
    return new InputException(about(row, problem));
  }
}
