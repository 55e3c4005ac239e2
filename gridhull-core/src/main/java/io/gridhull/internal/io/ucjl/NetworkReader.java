package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Bus;
import io.gridhull.model.Contingency;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the buses, and the lines, links, interfaces and contingencies between them. */
final class NetworkReader {
  private static final String PENALTY = "Flow limit penalty ($/MW)";
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Fields root;
  private final Timing timing;
  private final Sections read;
  private final Map<String, Json> busMembers;
  final Names buses;

  NetworkReader(Fields root, Timing timing, Sections read) {
    this.root = root;
    this.timing = timing;
    this.read = read;
    busMembers = root.members("Buses");
    buses = new Names("bus", busMembers.keySet());
  }

  void read(double baseMva) {
    busMembers.forEach(
        (name, json) -> {
          Fields fields = root.child(json, Layout.BUS, name);
          fields.buildInto(
              read.buses,
              bus(fields).loadMw(timing.series(fields, "Load (MW)", NumberRange.ANY))::build);
        });
    List<String> names = new ArrayList<>();
    each("Transmission lines", Layout.LINE, names, this::line);
    each("Branches", Layout.BRANCH, names, fields -> branch(fields, baseMva));
    var lines = new Names("line", names);
    each("Links", Layout.LINK, names, this::link);
    var branches = new Names("line or link", names);
    each(
        "Interfaces",
        Layout.INTERFACE,
        new ArrayList<>(),
        fields -> flowInterface(fields, branches));
    each(
        "Contingencies",
        Layout.CONTINGENCY,
        new ArrayList<>(),
        fields -> contingency(fields, lines));
  }

  /** Reads the buses of a market for their zones alone, and returns whether any has one. */
  boolean readZones() {
    if (busMembers.values().stream()
        .noneMatch(json -> json instanceof Json.Members bus && bus.find("Zone") != null)) {
      return false;
    }
    busMembers.forEach(
        (name, json) -> {
          Fields fields = root.child(json, Layout.BUS, name);
          if (timing.series(fields, "Load (MW)", NumberRange.ANY, 0).anyMatch(mw -> mw != 0)) {
            fields.warn("the load is ignored, since plants sell at given prices");
          }
          fields.buildInto(read.buses, bus(fields)::build);
        });
    return true;
  }

  private void each(String section, Layout layout, List<String> names, Consumer<Fields> reader) {
    root.members(section)
        .forEach(
            (name, json) -> {
              names.add(name);
              reader.accept(root.child(json, layout, name));
            });
  }

  private Bus.Builder bus(Fields fields) {
    return Bus.builder(fields.name())
        .zone(read.zones.note(fields.optionalText("Zone")))
        .latitude(fields.has("Latitude") ? fields.number("Latitude", NumberRange.ANY) : null)
        .longitude(fields.has("Longitude") ? fields.number("Longitude", NumberRange.ANY) : null);
  }

  private void line(Fields fields) {
    fields.number(
        "Reactance (ohms)", NumberRange.FINITE, 0); // Unused, but NaN shows a damaged file.
    addLine(fields, fields.number("Susceptance (S)", NumberRange.ANY), "MW");
  }

  private void addLine(Fields fields, double susceptance, String unit) {
    Line.Builder line =
        Line.builder(
                fields.name(),
                fields.reference("Source bus", buses),
                fields.reference("Target bus", buses))
            .susceptance(susceptance)
            .normalLimitMw(timing.limit(fields, "Normal flow limit (" + unit + ")"))
            .emergencyLimitMw(timing.limit(fields, "Emergency flow limit (" + unit + ")"))
            .overloadPenalty(timing.penalty(fields, PENALTY, 5000))
            .phaseShiftMw(fields.number("Phase shift (MW)", NumberRange.ANY, 0));
    fields.buildInto(read.lines, line::build);
  }

  /** A limit on a branch's angle is a hard limit on its flow in the intact network. */
  private void branch(Fields fields, double baseMva) {
    double x = fields.number("Reactance (p.u.)", NumberRange.ANY);
    double r = fields.number("Resistance (p.u.)", NumberRange.ANY, 0);
    if (x == 0) {
      fields.fault("Reactance (p.u.)", "is 0; use a number other than 0, or merge the two buses");
    }
    double mwPerRadian = baseMva * x / (r * r + x * x);
    addLine(fields, mwPerRadian, "MVA");
    double least =
        angle(fields, "Minimum angle difference (rad)", "Angle difference min (rad)", -NONE);
    double most =
        angle(fields, "Maximum angle difference (rad)", "Angle difference max (rad)", NONE);
    if (least > -NONE || most < NONE) {
      double shiftMw = fields.number("Phase shift (MW)", NumberRange.ANY, 0);
      FlowInterface.Builder limit =
          FlowInterface.builder("Angle of " + fields.name())
              .branches(Map.of(fields.name(), 1.0))
              .lowerLimitMw(Series.of(shiftMw + mwPerRadian * (x > 0 ? least : most)))
              .upperLimitMw(Series.of(shiftMw + mwPerRadian * (x > 0 ? most : least)))
              .overloadPenalty(Series.of(NONE));
      fields.buildInto(read.interfaces, limit::build);
    }
  }

  /** A whole turn or more is the usual way to write that there is no limit. */
  private static double angle(Fields fields, String key, String olderKey, double none) {
    if (fields.has(key) && fields.has(olderKey)) {
      fields.fault(Fields.repeatedKey(key, olderKey));
    }
    double radians = fields.number(fields.has(key) ? key : olderKey, NumberRange.ANY, none);
    return Math.abs(radians) > 2 * Math.PI - 1e-3 ? none : radians;
  }

  private void link(Fields fields) {
    Link.Builder link =
        Link.builder(
                fields.name(),
                fields.reference("Source bus", buses),
                fields.reference("Target bus", buses))
            .minFlowMw(timing.series(fields, "Minimum flow (MW)", NumberRange.ANY, 0))
            .maxFlowMw(timing.series(fields, "Maximum flow (MW)", NumberRange.ANY))
            .maxReverseFlowMw(
                timing.series(fields, "Maximum reverse flow (MW)", NumberRange.AMOUNT, 0))
            .efficiency(timing.series(fields, "Efficiency", NumberRange.POSITIVE, 1))
            .costPerMw(timing.cost(fields, "Cost ($/MW)"));
    fields.buildInto(read.links, link::build);
  }

  private void flowInterface(Fields fields, Names branches) {
    Map<String, Double> weights = new LinkedHashMap<>();
    fields
        .members("Branches")
        .forEach(
            (spelling, json) -> {
              String name = branches.resolve(spelling, fields, "Branches");
              if (weights.put(
                      name,
                      fields.number("the weight of " + Text.quote(name), json, NumberRange.ANY))
                  != null) {
                fields.fault("Branches", "names " + Text.quote(name) + " twice; remove one");
              }
            });
    if (weights.isEmpty()) {
      fields.warn("it has no branches, so its flow is 0");
    }
    FlowInterface.Builder limit =
        FlowInterface.builder(fields.name())
            .branches(weights)
            .lowerLimitMw(
                timing.bound(fields, "Net flow lower limit (MW)", NumberRange.FINITE, -NONE))
            .upperLimitMw(
                timing.bound(fields, "Net flow upper limit (MW)", NumberRange.FINITE, NONE))
            .overloadPenalty(timing.penalty(fields, PENALTY, 5000));
    fields.buildInto(read.interfaces, limit::build);
  }

  private void contingency(Fields fields, Names lines) {
    List<String> out = new ArrayList<>(fields.references("Affected lines", lines));
    out.addAll(fields.references("Affected branches", lines));
    fields.buildInto(read.contingencies, Contingency.builder(fields.name()).lines(out)::build);
  }
}
