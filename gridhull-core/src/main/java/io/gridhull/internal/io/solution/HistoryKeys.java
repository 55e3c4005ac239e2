package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a solve's history into a solution file, and reads it back. */
final class HistoryKeys {
  static final String HISTORY = "History";
  private static final String TIME = "Time (s)";
  private static final String BOUND = "Bound ($)";
  private static final String COST = "Objective ($)";

  private HistoryKeys() {}

  /** Returns the history as the file holds it: three lists of one length. */
  static Map<String, List<Double>> columns(List<Milestone> history) {
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    columns.put(TIME, history.stream().map(Milestone::seconds).toList());
    columns.put(BOUND, history.stream().map(Milestone::bound).toList());
    columns.put(COST, history.stream().map(Milestone::cost).toList());
    return columns;
  }

  static List<Milestone> read(Json columns, Findings findings) {
    List<Json> seconds = column(columns, TIME);
    List<Json> bounds = column(columns, BOUND);
    List<Json> costs = column(columns, COST);
    if (seconds.size() != bounds.size()
        || seconds.size() != costs.size()
        || !seconds.stream().allMatch(time -> Double.isFinite(time.asNumber()))) {
      throw findings.fatal(
          columns.line(), "Summary: \"History\" needs a time, a bound and a cost for each entry");
    }
    List<Milestone> history = new ArrayList<>();
    for (int i = 0; i < seconds.size(); i++) {
      history.add(
          new Milestone(
              seconds.get(i).asNumber(), bounds.get(i).asNumber(), costs.get(i).asNumber()));
    }
    return history;
  }

  private static List<Json> column(Json columns, String key) {
    Json column = columns instanceof Json.Members members ? members.find(key) : null;
    return column == null ? List.of() : column.items();
  }
}
