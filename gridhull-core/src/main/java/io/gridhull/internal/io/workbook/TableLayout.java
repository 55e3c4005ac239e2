package io.gridhull.internal.io.workbook;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Shapes;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a case's tree out as tables. A cell is text, a number, a boolean, a time, or null. */
final class TableLayout {
  private static final int MOST_COLUMNS = 2000;

  /** A workbook's cell holds 32,767 characters. */
  private static final int LONGEST_CELL = 30_000;

  private static final Pattern PLAIN_NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_ .()/+-]{0,80}(?<! )");

  /** A table's cells, by heading and then by row. */
  static final class Grid {
    final Map<String, IntFunction<@Nullable Object>> columns = new LinkedHashMap<>();
    int rows;
    private final Map<String, Map<Integer, Object>> cells = new HashMap<>();
    private final Set<String> folded = new HashSet<>();

    /** Sets a cell of the last row. */
    void put(String heading, Object value) {
      Map<Integer, Object> column = cells.computeIfAbsent(heading, unused -> new HashMap<>());
      column.put(rows - 1, value);
      columns.putIfAbsent(heading, column::get);
    }

    /** Returns the headings, with the columns of one key side by side. */
    List<String> headings() {
      if (cells.isEmpty()) {
        return List.copyOf(columns.keySet());
      }
      Map<String, List<String>> byKey = new LinkedHashMap<>();
      columns
          .keySet()
          .forEach(
              heading ->
                  byKey
                      .computeIfAbsent(
                          heading.replaceFirst("(?s)(:.*| \\d+)$", ""), unused -> new ArrayList<>())
                      .add(heading));
      return byKey.values().stream().flatMap(List::stream).toList();
    }
  }

  private final Horizon horizon;
  private final Map<TableKind, Grid> objects = new EnumMap<>(TableKind.class);
  private final Map<String, Grid> series = new LinkedHashMap<>();

  private TableLayout(Horizon horizon) {
    this.horizon = horizon;
  }

  /** Returns the tables by name. */
  static Map<String, Grid> of(Case system) {
    var layout = new TableLayout(system.horizon());
    CaseWriter.document(system)
        .byKey()
        .forEach((section, value) -> layout.section(section, (Json.Members) value));
    Map<String, Grid> tables = new LinkedHashMap<>();
    layout.objects.forEach((kind, grid) -> tables.put(kind.tableName(), grid));
    tables.putAll(layout.series);
    return tables;
  }

  private Grid row(TableKind kind) {
    Grid grid = objects.computeIfAbsent(kind, unused -> new Grid());
    grid.rows++;
    return grid;
  }

  private void section(String section, Json.Members members) {
    switch (section) {
      case "Parameters" ->
          keyed(
              TableKind.PARAMETERS,
              members.find("Rates are hourly?") != null
                  ? members
                  : Trees.with(members, "Rates are hourly?", new Json.Flag(false, 0)));
      case "Market" -> keyed(TableKind.MARKET, members);
      case "Scenario tree" -> tree();
      default ->
          members.byKey().forEach((name, object) -> object(section, name, (Json.Members) object));
    }
    if (section.equals("Buses") && members.byKey().isEmpty()) {
      objects
          .computeIfAbsent(TableKind.BUSES, unused -> new Grid())
          .columns
          .put("Name", row -> null);
    }
  }

  private void keyed(TableKind kind, Json.Members members) {
    members
        .byKey()
        .forEach(
            (key, value) ->
                cells(
                    key,
                    key.replaceFirst(" \\(.*", ""),
                    value,
                    (heading, cell) -> {
                      Grid grid = row(kind);
                      grid.put("Key", heading);
                      grid.put("Value", cell);
                    }));
  }

  private void tree() {
    for (int n = 0; n < horizon.nodes(); n++) {
      Grid grid = row(TableKind.SCENARIO_TREE);
      grid.put("Node", (double) n);
      grid.put("Parent", n == 0 ? "" : (Object) (double) horizon.parent(n));
      grid.put("Probability", horizon.conditionalProbability(n));
    }
  }

  private void object(String section, String name, Json.Members object) {
    String type = section.equals("Generators") ? String.valueOf(Trees.text(object, "Type")) : "";
    TableKind kind =
        Stream.of(TableKind.values())
            .filter(each -> each.section.equals(section) && each.type.equals(type))
            .findFirst()
            .orElseThrow();
    Grid grid = row(kind);
    grid.put("Name", CellText.escape(name));
    object
        .byKey()
        .forEach(
            (key, value) -> {
              Optional<TableKind> parts =
                  Stream.of(TableKind.values())
                      .filter(each -> each.section.equals(section) && each.key.equals(key))
                      .findFirst();
              if (parts.isPresent() && !isEmpty(value)) {
                parts(parts.get(), name, value);
              } else if (type.isEmpty() || !key.equals("Type")) {
                cells(key, name, value, grid::put);
              }
            });
  }

  private static boolean isEmpty(Json value) {
    return value instanceof Json.Members members
        ? members.byKey().isEmpty()
        : value.items().isEmpty();
  }

  private void parts(TableKind kind, String owner, Json parts) {
    BiConsumer<String, Json> add =
        (name, part) -> {
          Grid grid = row(kind);
          grid.put(kind.owner, CellText.escape(owner));
          if (!kind.isUnnamed()) {
            grid.put(
                kind == TableKind.INTERFACE_BRANCHES ? "Branch" : "Name", CellText.escape(name));
          }
          if (part instanceof Json.Members keys) {
            keys.byKey()
                .forEach(
                    (key, value) -> cells(key, (owner + " " + name).strip(), value, grid::put));
          } else {
            grid.put("Weight", part.asNumber());
          }
        };
    if (parts instanceof Json.Members named) {
      named.byKey().forEach(add);
    } else {
      parts.items().forEach(part -> add.accept("", part));
    }
  }

  /** Spreads a key's value over one or more headings. */
  private void cells(String key, String owner, Json value, BiConsumer<String, Object> out) {
    if (isEmpty(value)) {
      out.accept(key, value.isList() ? "[]" : "{}");
    } else if (value instanceof Json.Members named) {
      named
          .byKey()
          .forEach(
              (name, member) ->
                  out.accept(
                      key + ": " + CellText.escape(name), cell(key, owner + " " + name, member)));
    } else if (value.isList() && Shapes.isText(key)) {
      out.accept(key, value.items().stream().map(Json::describe).collect(joining(", ", "[", "]")));
    } else if (value.isList() && Shapes.isList(key)) {
      List<Json> items = value.items();
      String joined =
          Shapes.isNameList(key) ? items.stream().map(Json::asText).collect(joining(", ")) : "";
      if (!joined.isEmpty()
          && joined.length() < LONGEST_CELL
          && items.stream()
              .allMatch(item -> PLAIN_NAME.matcher(String.valueOf(item.asText())).matches())) {
        out.accept(key, joined);
      } else {
        IntStream.range(0, items.size())
            .forEach(
                i ->
                    out.accept(
                        key + " " + (i + 1), cell(key, owner + " " + (i + 1), items.get(i))));
      }
    } else {
      out.accept(key, cell(key, owner, value));
    }
  }

  private Object cell(String key, String owner, Json value) {
    return value.isList() ? column(key, owner, value) : requireNonNullElse(plain(value), "");
  }

  private static @Nullable Object plain(Json value) {
    if (value instanceof Json.Word word) {
      return CellText.escape(word.text());
    }
    return value instanceof Json.Flag flag
        ? (Object) flag.value()
        : value instanceof Json.Real real ? (Object) real.value() : null;
  }

  /** Adds a list to the table of its key, and returns the name of its column. */
  private String column(String key, String owner, Json list) {
    double[] numbers = list instanceof Json.Numbers all ? all.values() : null;
    List<Json> items = numbers == null ? list.items() : List.of();
    int length = numbers == null ? items.size() : numbers.length;
    String stem =
        key.replaceFirst(" \\(.*", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z]+", " ")
            .strip()
            .replace(' ', '_');
    stem = stem.substring(0, Math.min(stem.length(), 26));
    String table = stem;
    for (int copy = 2; !fits(series.get(table), length); copy++) {
      table = stem + "_" + copy;
    }
    Grid grid = series.computeIfAbsent(table, unused -> indexed(length, !key.equals("Timestamps")));
    String heading = owner;
    for (int n = grid.columns.size();
        !PLAIN_NAME.matcher(heading).matches()
            || SeriesFile.namesTime(heading)
            || !grid.folded.add(Text.fold(heading));
        n++) {
      heading = "series " + n;
    }
    grid.columns.put(
        heading, row -> numbers == null ? item(key, items.get(row)) : (Object) numbers[row]);
    return table + "!" + heading;
  }

  private static Object item(String key, Json item) {
    return requireNonNullElse(plain(item), Cells.isFlag(key) ? "" : SeriesTables.NONE);
  }

  private static boolean fits(@Nullable Grid grid, int length) {
    return grid == null || (grid.rows == length && grid.columns.size() < MOST_COLUMNS);
  }

  private Grid indexed(int length, boolean mayBeDated) {
    var grid = new Grid();
    grid.rows = length;
    double minutes = horizon.stepMinutes();
    boolean dated =
        mayBeDated
            && length == horizon.steps()
            && length > 1
            && horizon.start().isPresent()
            && minutes == Math.rint(minutes)
            && minutes < 1440
            && horizon.time(0).getYear() > 1900
            && horizon.time(0).getSecond() == 0;
    if (dated) {
      grid.columns.put(
          "Time",
          row ->
              horizon.hasTimeZone()
                  ? horizon.time(row).toOffsetDateTime().toString()
                  : horizon.time(row).toLocalDateTime());
    } else if (!horizon.isChain() && length == horizon.nodes()) {
      grid.columns.put("Node", row -> (double) row);
    } else {
      grid.columns.put("Step", row -> row + 1.0);
    }
    return grid;
  }
}
