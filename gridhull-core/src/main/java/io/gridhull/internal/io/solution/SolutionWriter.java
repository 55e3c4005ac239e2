package io.gridhull.internal.io.solution;

import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.cases.SourceNote;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a solution file: the layout of UnitCommitment.jl 0.4, with a summary and further keys. */
public final class SolutionWriter {
  private final Scenarios scenarios;
  private final Map<String, Object> summary = new LinkedHashMap<>();
  private final List<Map<String, Object>> bodies = new ArrayList<>();

  /** Starts a file that holds only the summary, as it does when there is no schedule. */
  public SolutionWriter(Scenarios scenarios, SolutionSummary headline) {
    this.scenarios = scenarios;
    summary.put("Status", headline.status());
    summary.put("Objective ($)", headline.objective());
    summary.put("Bound ($)", headline.bound());
    summary.put("Gap", headline.gap());
    summary.put("Time (s)", headline.seconds());
    summary.put("Time step (min)", scenarios.horizon().stepMinutes());
    scenarios
        .horizon()
        .start()
        .map(ZonedDateTime::getZone)
        .filter(zone -> !(zone instanceof ZoneOffset))
        .ifPresent(zone -> summary.put("Time zone", zone.getId()));
    summary.put("Format version", SolutionSummary.FORMAT_VERSION);
    summary.put("Warnings", headline.warnings());
    scenarios.cases().forEach(system -> bodies.add(new LinkedHashMap<>()));
  }

  /** Adds one schedule for each scenario, with the series that their audit derived. */
  public SolutionWriter schedules(List<Schedule> schedules, Audit audit) {
    for (int s = 0; s < schedules.size(); s++) {
      Case system = scenarios.cases().get(s);
      Map<String, Object> body = bodies.get(s);
      if (!system.horizon().timestamps().isEmpty()) {
        // Such a horizon comes from a price file, which the solution stands in for when verified.
        body.put(SolutionTable.TIMESTAMPS, system.horizon().timestamps());
        system.marketPrice().ifPresent(price -> body.put(SolutionTable.ENERGY_PRICE, price));
      }
      Map<String, Map<String, Object>> byKey = new LinkedHashMap<>();
      for (SolutionTable table : SolutionTable.of(system)) {
        Map<String, Object> byName = new LinkedHashMap<>();
        for (String name : table.names()) {
          Series series = table.series(name, schedules.get(s), audit.ledger(s));
          byName.put(name, written(table, system, name, series));
        }
        if (table.group() != null) {
          byKey
              .computeIfAbsent(table.key(), key -> new LinkedHashMap<>())
              .put(table.group(), byName);
        } else if (!byName.isEmpty()) {
          byKey.put(table.key(), byName);
        }
      }
      SolutionTable.ALWAYS.forEach(key -> byKey.putIfAbsent(key, Map.of()));
      body.putAll(byKey);
    }
    return this;
  }

  private static Object written(SolutionTable table, Case system, String name, Series series) {
    if (table.isByPeriod()) {
      return IntStream.range(0, series.size()).mapToObj(series::at).toList();
    }
    if (table.quantity() == Quantity.INITIAL_LEVEL_MWH) {
      return series.at(0);
    }
    return table.quantity() == Quantity.CONFIGURATION
        ? configurationNames(system, name, series)
        : series;
  }

  private static List<String> configurationNames(Case system, String plant, Series positions) {
    List<String> all = SolutionTable.configurations(system, plant);
    List<String> byNode = new ArrayList<>();
    for (int n = 0; n < system.horizon().nodes(); n++) {
      byNode.add(all.get((int) Math.rint(positions.at(n))));
    }
    return byNode;
  }

  /**
   * Adds a further key to one scenario, such as its prices.
   *
   * @param byName for each name a {@link Series}, a number, a string, or a list or map of those
   */
  public SolutionWriter add(int scenario, String key, Map<String, ?> byName) {
    bodies.get(scenario).put(key, byName);
    return this;
  }

  /** Adds a number, a string, or a list or map of those, to the summary. */
  public SolutionWriter addToSummary(String key, Object value) {
    summary.put(key, value);
    return this;
  }

  /** Adds how the bound and the cost moved during the solve, if that is known. */
  public SolutionWriter history(List<Milestone> history) {
    return history.isEmpty()
        ? this
        : addToSummary(HistoryKeys.HISTORY, HistoryKeys.columns(history));
  }

  /** Writes the file whole or not at all. */
  public void write(Path file) {
    AtomicFile.write(file, out -> writeTo(out, file));
  }

  public void writeTo(Writer out) throws IOException {
    writeTo(out, null);
  }

  /** Writes what is to become a file, from whose folder the paths of the cases then count. */
  public void writeTo(Writer out, @Nullable Path file) throws IOException {
    scenarios
        .cases()
        .get(0)
        .source()
        .ifPresent(source -> summary.put(SourceNote.KEY, SourceNote.forSolution(source, file)));
    Map<String, Object> document = new LinkedHashMap<>();
    document.put(SolutionTable.SUMMARY, summary);
    for (int s = 0; s < bodies.size(); s++) {
      if (bodies.size() == 1) {
        document.putAll(bodies.get(s));
      } else if (!bodies.get(s).isEmpty()) {
        String name = scenarios.cases().get(s).scenarioName();
        if (document.put(name, bodies.get(s)) != null) {
          throw new InputException(
              "A scenario is named \"Summary\", as is a key of the solution file; rename it.");
        }
      }
    }
    JsonWriter.write(document, scenarios.horizon().nodes(), out);
  }
}
