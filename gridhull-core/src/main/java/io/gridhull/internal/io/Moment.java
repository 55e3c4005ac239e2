package io.gridhull.internal.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One entry of a solution's history. The bound and the cost are not finite until they are known.
 */
public record Moment(double seconds, double bound, double cost) {
  static final String HISTORY = "History";
  private static final String TIME = "Time (s)";
  private static final String BOUND = "Bound ($)";
  private static final String COST = "Objective ($)";

  /** Returns the history as the file holds it: three lists of one length. */
  static Map<String, List<Double>> columns(List<Moment> history) {
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    columns.put(TIME, history.stream().map(Moment::seconds).toList());
    columns.put(BOUND, history.stream().map(Moment::bound).toList());
    columns.put(COST, history.stream().map(Moment::cost).toList());
    return columns;
  }

  static List<Moment> read(Json columns, Findings findings) {
    List<Json> seconds = column(columns, TIME);
    List<Json> bounds = column(columns, BOUND);
    List<Json> costs = column(columns, COST);
    if (seconds.size() != bounds.size()
        || seconds.size() != costs.size()
        || !seconds.stream().allMatch(time -> Double.isFinite(time.asNumber()))) {
      throw findings.fatal(
          columns.line(), "Summary: \"History\" needs a time, a bound and a cost for each entry");
    }
    List<Moment> history = new ArrayList<>();
    for (int i = 0; i < seconds.size(); i++) {
      history.add(
          new Moment(seconds.get(i).asNumber(), bounds.get(i).asNumber(), costs.get(i).asNumber()));
    }
    return history;
  }

  private static List<Json> column(Json columns, String key) {
    Json column = columns instanceof Json.Members members ? members.find(key) : null;
    return column == null ? List.of() : column.items();
  }
}
