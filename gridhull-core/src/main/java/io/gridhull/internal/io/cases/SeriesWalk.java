package io.gridhull.internal.io.cases;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Shapes;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.SeriesFiles;
import io.gridhull.internal.io.tables.StepGrid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts every series of a tree that is given step by step through one change. */
final class SeriesWalk {
  /** What becomes of one list. */
  interface Change {
    Json apply(String key, Json list);
  }

  private final Path caseFile;
  private final Change change;
  private final SeriesFiles files = new SeriesFiles();

  SeriesWalk(Path caseFile, Change change) {
    this.caseFile = caseFile;
    this.change = change;
  }

  Json.Members walk(Json.Members document) {
    return Trees.map(
        document,
        (section, value) ->
            switch (Text.fold(section)) {
              case "scenariotree", "source", "license" -> value;
              case "constraints" ->
                  value instanceof Json.Members rules
                      ? Trees.map(rules, (name, rule) -> constraint(rule))
                      : value;
              default -> value(section, value);
            });
  }

  /** Only a constraint on each step has bounds that are series. */
  private Json constraint(Json rule) {
    if (!(rule instanceof Json.Members object)) {
      return rule;
    }
    boolean stepwise = PeriodBounds.period(object).equals("step");
    return Trees.map(
        object, (key, value) -> stepwise || Shapes.isList(key) ? value(key, value) : value);
  }

  private Json value(String key, Json value) {
    if (value instanceof Json.Items list && Shapes.isList(key)) {
      return new Json.Items(
          list.items().stream().map(item -> series(key, item)).toList(), list.line());
    }
    return value.isList() && Shapes.isList(key) ? value : series(key, value);
  }

  private Json series(String key, Json value) {
    if (value instanceof Json.Members object) {
      return Shapes.isFileSeries(object)
          ? column(key, object)
          : Trees.map(
              object,
              (inner, member) -> Text.fold(inner).equals("where") ? member : value(inner, member));
    }
    return value.isList() ? change.apply(key, value) : value;
  }

  /** A table with dates finds its own rows; the rows of any other are a list. */
  private Json column(String key, Json.Members form) {
    String column = Trees.text(form, "Column");
    SeriesFile file =
        files.open(Trees.beside(caseFile, requireNonNull(Trees.text(form, "File"))), Map.of());
    if (file.isDated() || column == null) {
      return form;
    }
    double scale = Trees.number(form, "Scale", 1);
    double[] rows = file.values(column, new StepGrid(null, null, 60, 0));
    Arrays.setAll(rows, i -> scale * rows[i]);
    return change.apply(key, new Json.Numbers(rows, form.line()));
  }

  static int length(Json list) {
    return list instanceof Json.Numbers numbers ? numbers.values().length : list.items().size();
  }

  /** Returns some of a list's items. */
  static Json pick(Json list, int[] positions) {
    if (list instanceof Json.Numbers numbers) {
      double[] all = numbers.values();
      return new Json.Numbers(
          Arrays.stream(positions).mapToDouble(i -> all[i]).toArray(), list.line());
    }
    return new Json.Items(
        Arrays.stream(positions).mapToObj(list.items()::get).toList(), list.line());
  }

  /**
   * Returns a list on other steps: coarser values repeat, and finer numbers are averaged.
   *
   * @param first where the first step begins, counted in the list's items
   * @param width the length of a step, in the same measure
   */
  static Json resample(Json list, double first, double width, int steps) {
    double slack = 1e-7;
    int[] starts = IntStream.range(0, steps).map(t -> (int) (first + t * width + slack)).toArray();
    if (!(list instanceof Json.Numbers numbers)) {
      return pick(list, starts);
    }
    double[] all = numbers.values();
    double[] means = new double[steps];
    for (int t = 0; t < steps; t++) {
      double from = first + t * width;
      double to = from + width;
      means[t] = all[starts[t]];
      for (int i = starts[t] + 1; i < to - slack; i++) {
        means[t] += (all[i] - all[starts[t]]) * (Math.min(to, i + 1) - i) / width;
      }
    }
    return new Json.Numbers(means, list.line());
  }
}
