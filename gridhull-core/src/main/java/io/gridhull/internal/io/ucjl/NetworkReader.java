package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the buses, lines and contingencies of a UnitCommitment.jl file. */
final class NetworkReader {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final Fields root;
  private final Timing timing;

  private NetworkReader(Fields root, Timing timing) {
    this.root = root;
    this.timing = timing;
  }

  /** Adds the network to a case, and returns the names of its buses. */
  static Names read(Fields root, Timing timing, Case.Builder system) {
    var reader = new NetworkReader(root, timing);
    Map<String, Json> buses = root.members("Buses");
    Map<String, Json> lines = root.members("Transmission lines");
    var busNames = new Names("bus", buses.keySet());
    system
        .buses(reader.buses(buses))
        .lines(reader.lines(lines, busNames))
        .contingencies(reader.contingencies(new Names("line", lines.keySet())));
    return busNames;
  }

  private List<Bus> buses(Map<String, Json> members) {
    List<Bus> buses = new ArrayList<>();
    for (Map.Entry<String, Json> member : members.entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.BUS, member.getKey());
      Bus.Builder bus =
          Bus.builder(fields.name()).loadMw(timing.series(fields, "Load (MW)", NumberRange.ANY));
      fields.buildInto(buses, bus::build);
    }
    return buses;
  }

  private List<Line> lines(Map<String, Json> members, Names buses) {
    List<Line> lines = new ArrayList<>();
    for (Map.Entry<String, Json> member : members.entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.LINE, member.getKey());
      fields.number(
          "Reactance (ohms)", NumberRange.FINITE, 0); // Unused, but NaN shows a damaged file.
      Line.Builder line =
          Line.builder(
                  fields.name(),
                  fields.reference("Source bus", buses),
                  fields.reference("Target bus", buses))
              .susceptance(fields.number("Susceptance (S)", NumberRange.ANY))
              .normalLimitMw(
                  timing.series(fields, "Normal flow limit (MW)", NumberRange.LIMIT, NO_LIMIT))
              .emergencyLimitMw(
                  timing.series(fields, "Emergency flow limit (MW)", NumberRange.LIMIT, NO_LIMIT))
              .overloadPenalty(
                  timing.perStep(
                      timing.values(
                          fields, "Flow limit penalty ($/MW)", NumberRange.AMOUNT, 5000)));
      fields.buildInto(lines, line::build);
    }
    return lines;
  }

  private List<Contingency> contingencies(Names lines) {
    List<Contingency> contingencies = new ArrayList<>();
    for (Map.Entry<String, Json> member : root.members("Contingencies").entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.CONTINGENCY, member.getKey());
      Contingency.Builder outage =
          Contingency.builder(fields.name()).lines(fields.references("Affected lines", lines));
      fields.buildInto(contingencies, outage::build);
    }
    return contingencies;
  }
}
