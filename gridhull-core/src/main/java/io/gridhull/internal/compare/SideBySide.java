package io.gridhull.internal.compare;

import io.gridhull.internal.results.Solved;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Two solutions, figure by figure. */
public final class SideBySide {
  /** Of units and lines, so many of the largest changes are listed. */
  private static final int MOST_OBJECTS = 10;

  private static final double NEGLIGIBLE = 0.005;

  /** One figure in both; NaN where a solution cannot tell. */
  public record Change(String name, double first, double second) {
    public double change() {
      return second - first;
    }
  }

  public final Solved first;
  public final Solved second;
  public final CostRange range;
  private final Headline before;
  private final Headline after;

  public SideBySide(Solved first, Solved second) {
    this.first = first;
    this.second = second;
    before = new Headline(first);
    after = new Headline(second);
    range =
        CostRange.between(
            first.audit.cost(), first.summary.bound(), second.audit.cost(), second.summary.bound());
  }

  /** Returns what makes the two hard to compare. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Horizon one = first.problem.horizon();
    Horizon other = second.problem.horizon();
    if (one.steps() * one.stepMinutes() != other.steps() * other.stepMinutes()
        || !one.start().equals(other.start())) {
      warnings.add(
          "The solutions cover different times, so their sums differ for that reason too.");
    }
    if (!first.problem.cases().get(0).currency().equals(second.problem.cases().get(0).currency())) {
      warnings.add("The cases name different currencies, and nothing is converted.");
    }
    if (first.prices != null
        && second.prices != null
        && !first.prices.rule().equals(second.prices.rule())) {
      warnings.add("The prices follow different rules.");
    }
    return warnings;
  }

  /** Returns the tables that have rows, by title, without figures that are 0 in both. */
  public Map<String, List<Change>> tables() {
    Map<String, List<Change>> tables = new LinkedHashMap<>();
    for (Headline.Topic topic : Headline.Topic.values()) {
      List<Change> rows = new ArrayList<>(changes(topic));
      if (topic.isByObject()) {
        rows.removeIf(row -> Math.abs(row.change()) < NEGLIGIBLE);
        rows =
            rows.stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.change())))
                .limit(MOST_OBJECTS)
                .toList();
      } else if (topic == Headline.Topic.COST) {
        rows.add(new Change("Total", first.audit.cost(), second.audit.cost()));
        if (Double.isFinite(first.summary.bound()) || Double.isFinite(second.summary.bound())) {
          rows.add(
              new Change("Bound", known(first.summary.bound()), known(second.summary.bound())));
        }
      }
      if (!rows.isEmpty()) {
        tables.put(topic.title, rows);
      }
    }
    return tables;
  }

  private static double known(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private List<Change> changes(Headline.Topic topic) {
    return Stream.concat(before.of(topic).keySet().stream(), after.of(topic).keySet().stream())
        .distinct()
        .map(
            name -> {
              double absent =
                  topic == Headline.Topic.PRICES || name.startsWith("Congestion rent")
                      ? Double.NaN
                      : 0;
              return new Change(
                  name,
                  before.of(topic).getOrDefault(name, absent),
                  after.of(topic).getOrDefault(name, absent));
            })
        .filter(
            row ->
                topic == Headline.Topic.UNMET
                    || !(Math.abs(row.first()) < NEGLIGIBLE && Math.abs(row.second()) < NEGLIGIBLE))
        .toList();
  }

  /** Returns the comparison as a JSON document. */
  public Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>();
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("Difference ($)", second.audit.cost() - first.audit.cost());
    summary.put("Least difference ($)", range.least());
    summary.put("Greatest difference ($)", range.most());
    summary.put("Includes zero?", range.includesZero());
    summary.put("Warnings", warnings());
    document.put("Summary", summary);
    tables()
        .forEach(
            (title, rows) -> {
              Map<String, Object> byName = new LinkedHashMap<>();
              rows.forEach(row -> byName.put(row.name(), List.of(row.first(), row.second())));
              document.put(title, byName);
            });
    return document;
  }
}
