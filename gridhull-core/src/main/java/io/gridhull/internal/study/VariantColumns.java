package io.gridhull.internal.study;

import io.gridhull.internal.compare.CostRange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The columns of a study's table that set its variants against the case as it is. */
final class VariantColumns {
  private VariantColumns() {}

  /** Returns each column's value by case, and leaves out a figure that is 0 in all. */
  static Map<String, ToDoubleFunction<Verdict>> of(
      List<StudyQueue.Entry> entries, StudyQueue.@Nullable Entry first) {
    Map<String, ToDoubleFunction<Verdict>> columns = new LinkedHashMap<>();
    Verdict base = first == null ? Verdict.without(Verdict.Kind.UNKNOWN, "") : first.verdict();
    Function<Verdict, CostRange> range =
        own ->
            own.equals(base)
                ? new CostRange(0, 0)
                : CostRange.between(base.cost(), base.bound(), own.cost(), own.bound());
    columns.put("Difference ($)", own -> own.cost() - base.cost());
    columns.put("Least difference ($)", own -> range.apply(own).least());
    columns.put("Greatest difference ($)", own -> range.apply(own).most());
    List<Map<String, Double>> all =
        entries.stream().map(entry -> entry.verdict().figures()).toList();
    Map<String, List<String>> byTopic =
        all.stream()
            .flatMap(figures -> figures.keySet().stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    name -> name.substring(0, name.indexOf(':')),
                    LinkedHashMap::new,
                    Collectors.toList()));
    byTopic.values().stream()
        .flatMap(List::stream)
        .filter(name -> all.stream().anyMatch(figures -> figures.getOrDefault(name, 0.0) != 0))
        .forEach(
            name ->
                columns.put(
                    name,
                    own ->
                        own.figures().isEmpty()
                            ? Double.NaN
                            : own.figures().getOrDefault(name, 0.0)));
    return columns;
  }
}
