package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.ucjl.Timing;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads one scenario of a solution file: its decisions, and the results that it claims. */
final class ScheduleReader {
  /** A series that the file states and that the verifier can work out. */
  record Claim(SolutionTable table, String name, Series stated) {}

  private static final String ANOTHER_CASE = "; check that the solution belongs to this case";

  private final Json.Members body;
  private final Case system;
  private final String place;
  private final Fields file;
  private final Schedule.Builder schedule = Schedule.builder();
  private final List<Claim> claims = new ArrayList<>();

  /** The place begins each message, and the fields of the file take the faults. */
  ScheduleReader(Json.Members body, Case system, String place, Fields file) {
    this.body = body;
    this.system = system;
    this.place = place;
    this.file = file;
  }

  void read() {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (String key : SolutionTable.GROUPED) {
      groups.put(key, new ArrayList<>());
    }
    List<SolutionTable> tables = SolutionTable.of(system);
    checkKeys(SolutionTable.keys(tables));
    for (SolutionTable table : tables) {
      read(table);
      String group = table.group();
      if (group != null) {
        groups.computeIfAbsent(table.key(), key -> new ArrayList<>()).add(group);
      }
    }
    for (Map.Entry<String, List<String>> known : groups.entrySet()) {
      Json json = body.find(known.getKey());
      if (json != null) {
        byName(Text.quote(known.getKey()), json, known.getValue());
      }
    }
  }

  private void checkKeys(Set<String> known) {
    var keys = new Names("key", known);
    Set<String> seen = new HashSet<>();
    for (Map.Entry<String, Json> member : body.byKey().entrySet()) {
      Optional<String> key = keys.find(member.getKey());
      if (key.isEmpty()) {
        file.warn(place + Fields.unknownKey(member.getKey(), known));
      } else if (!seen.add(key.get())) {
        file.fault(
            member.getValue().line(), place + Fields.repeatedKey(key.get(), member.getKey()));
      }
    }
  }

  private void read(SolutionTable table) {
    String group = table.group();
    String label = Text.quote(table.key()) + (group == null ? "" : " of " + Text.quote(group));
    Json json = table.findIn(body, system);
    Map<String, Json> given =
        json == null ? Map.of() : byName(label, json, table.isReserve() ? plants() : table.names());
    Quantity quantity = table.quantity();
    for (Map.Entry<String, Json> entry : given.entrySet()) {
      String name = entry.getKey();
      Series series = series(table, name, label + " of " + Text.quote(name), entry.getValue());
      if (quantity != null) {
        schedule.set(quantity, name, series);
      } else if (group != null && table.isReserve()) {
        schedule.reserveMw(group, name, series);
      } else {
        claims.add(new Claim(table, name, series));
      }
    }
    Set<String> missing = new LinkedHashSet<>(table.names());
    missing.removeAll(given.keySet());
    if (missing.isEmpty() || quantity == Quantity.SPILL_MW) { // The levels then check the spill.

      return;
    }
    String lack = place + label + (json == null ? " is missing" : " lacks " + Text.quote(missing));
    if (table.isReserve() || quantity == Quantity.LOAD_SHED_MW) {
      file.findings().warn(lack + ", which counts as 0"); // The requirements then check that.
    } else if (quantity != null) {
      file.fault(json == null ? 0 : json.line(), lack + ANOTHER_CASE);
    }
  }

  /** Any plant may appear with a reserve; whether it is eligible is for the verifier to say. */
  private List<String> plants() {
    List<String> names =
        new ArrayList<>(SolutionTable.names(system.thermalUnits(), ThermalUnit::name));
    names.addAll(SolutionTable.names(system.combinedCyclePlants(), CombinedCyclePlant::name));
    names.addAll(SolutionTable.names(system.profiledUnits(), ProfiledUnit::name));
    names.addAll(SolutionTable.names(system.storageUnits(), StorageUnit::name));
    return names;
  }

  /** Returns the members of an object by their names in the case, and records the others. */
  private Map<String, Json> byName(String label, Json json, List<String> declared) {
    Map<String, Json> byName = new LinkedHashMap<>();
    if (!(json instanceof Json.Members members)) {
      file.fault(
          json.line(),
          place + label + " is " + json.describe() + "; use an object with a key for each name");
      return byName;
    }
    var names = new Names("name", declared);
    List<String> unknown = new ArrayList<>();
    for (Map.Entry<String, Json> member : members.byKey().entrySet()) {
      Optional<String> name = names.find(member.getKey());
      if (name.isEmpty() || byName.putIfAbsent(name.get(), member.getValue()) != null) {
        unknown.add(member.getKey());
      }
    }
    if (!unknown.isEmpty()) {
      file.fault(
          json.line(),
          place
              + label
              + " has "
              + Text.quote(unknown)
              + ", which the case does not"
              + ANOTHER_CASE);
    }
    return byName;
  }

  private Series series(SolutionTable table, String name, String label, Json json) {
    double[] values;
    if (table.quantity() == Quantity.CONFIGURATION) {
      values = positions(SolutionTable.configurations(system, name), label, json);
    } else if (json instanceof Json.Items items
        && items.items().stream().allMatch(Json.Flag.class::isInstance)) {
      values = file.numbers(place + label, json, NumberRange.FLAG);
    } else {
      values = file.numbers(place + label, json, NumberRange.FINITE);
    }
    int nodes = table.length(system, name);
    if (values.length != nodes) {
      file.fault(
          json.line(),
          "%s%s has %d values, but the case has %d %s%s"
              .formatted(
                  place,
                  label,
                  values.length,
                  nodes,
                  nodes != system.horizon().nodes()
                      ? "of them"
                      : system.horizon().isChain() ? "steps" : "nodes",
                  ANOTHER_CASE));
      return Series.of(0);
    }
    return Series.of(values);
  }

  private double[] positions(List<String> configurations, String label, Json json) {
    List<Json> items = json.items();
    double[] positions = new double[items.size()];
    for (int n = 0; n < positions.length; n++) {
      positions[n] = configurations.indexOf(String.valueOf(items.get(n).asText()));
      if (positions[n] < 0) {
        file.fault(
            json.line(),
            "%svalue %d of %s is %s; use one of %s"
                .formatted(
                    place, n + 1, label, items.get(n).describe(), Text.quote(configurations)));
        break;
      }
    }
    return positions;
  }

  Schedule schedule() {
    return schedule.build();
  }

  List<Claim> claims() {
    return claims;
  }

  /** Returns where a node is, as messages say it. */
  String describe(int node) {
    return Timing.describe(system.horizon(), node);
  }

  String place() {
    return place;
  }
}
