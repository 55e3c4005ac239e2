package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Bus;
import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the objects of UnitCommitment.jl 0.5 that other kinds of device stand in for. */
final class VirtualReader {
  private final Fields root;
  private final Timing timing;
  private final Names buses;
  private final Sections read;
  private final Set<String> taken = new HashSet<>();

  /** All other objects must have been read, so that their names are known. */
  VirtualReader(Fields root, Timing timing, Names buses, Sections read) {
    this.root = root;
    this.timing = timing;
    this.buses = buses;
    this.read = read;
    read.thermalUnits.forEach(unit -> taken.add(unit.name()));
    read.profiledUnits.forEach(unit -> taken.add(unit.name()));
    read.plants.forEach(plant -> taken.add(plant.name()));
    read.storageUnits.forEach(unit -> taken.add(unit.name()));
    read.loads.forEach(load -> taken.add(load.name()));
    read.lines.forEach(line -> taken.add(line.name()));
    read.links.forEach(link -> taken.add(link.name()));
  }

  private String unique(String name, String kind) {
    String free = name;
    while (!taken.add(free)) {
      free += " (" + kind + ")";
    }
    return free;
  }

  /** A shunt's loss cannot be shed, so it is a profiled unit with a fixed, negative output. */
  void shunts(double baseMva) {
    root.members("Shunt devices")
        .forEach(
            (name, json) -> {
              Fields fields = root.child(json, Layout.SHUNT, name);
              String bus = fields.reference("Bus", buses);
              double lossMw = baseMva * fields.number("Conductance (p.u.)", NumberRange.ANY, 0);
              Series mw =
                  Series.of(
                      Arrays.stream(timing.values(fields, "Status", NumberRange.FLAG, 1))
                          .map(on -> 0 - on * lossMw)
                          .toArray());
              if (lossMw != 0) {
                fields.buildInto(
                    read.profiledUnits,
                    ProfiledUnit.builder(unique(name, "shunt"), bus)
                            .minMw(mw)
                            .maxMw(mw)
                            .category("Shunt")
                        ::build);
              }
            });
  }

  void transactions() {
    root.members("Virtual transactions")
        .forEach((name, json) -> transaction(root.child(json, Layout.VIRTUAL, name)));
  }

  private void transaction(Fields fields) {
    String type = fields.text("Type");
    String name = unique(fields.name(), "virtual");
    Series mw = timing.series(fields, "Maximum quantity (MW)", NumberRange.AMOUNT);
    switch (type == null ? "" : Text.fold(type)) {
      case "inc" -> {
        ignore(fields, "Source bus", "Sink bus", "Bid price ($/MW)");
        fields.buildInto(
            read.profiledUnits,
            ProfiledUnit.builder(name, fields.reference("Bus", buses))
                    .maxMw(mw)
                    .costPerMw(price(fields, "Offer price ($/MW)", 1))
                    .category("Virtual")
                ::build);
      }
      case "dec" -> {
        ignore(fields, "Source bus", "Sink bus", "Offer price ($/MW)");
        fields.buildInto(
            read.loads,
            PriceSensitiveLoad.builder(name, fields.reference("Bus", buses))
                    .demandMw(mw)
                    .revenuePerMw(price(fields, "Bid price ($/MW)", 1))
                ::build);
      }
      case "utc" -> {
        ignore(fields, "Bus", "Offer price ($/MW)");
        // It injects at its source and withdraws at its sink, as a link the other way does.
        fields.buildInto(
            read.links,
            Link.builder(
                        name,
                        fields.reference("Sink bus", buses),
                        fields.reference("Source bus", buses))
                    .maxFlowMw(mw)
                    .costPerMw(price(fields, "Bid price ($/MW)", -1))
                ::build);
      }
      default -> {
        if (type != null) {
          fields.fault("Type", "is " + Text.quote(type) + "; use \"INC\", \"DEC\" or \"UTC\"");
        }
      }
    }
  }

  private static void ignore(Fields fields, String... keys) {
    Stream.of(keys)
        .filter(fields::has)
        .forEach(key -> fields.warn(Text.quote(key) + " is ignored for this type"));
  }

  private Series price(Fields fields, String key, int sign) {
    return timing.perStep(
        Arrays.stream(timing.values(fields, key, NumberRange.ANY))
            .map(price -> sign * price + 0.0)
            .toArray());
  }

  /**
   * Version 0.5 may cut a negative load towards 0 at the penalty, as a load that is paid for does.
   */
  void negativeLoads(Series penalty) {
    int nodes = timing.horizon().nodes();
    for (Bus bus : read.buses) {
      double[] mw = new double[nodes];
      double[] revenue = new double[nodes];
      for (int n = 0; n < nodes; n++) {
        if (bus.loadMw().at(n) < 0 && Double.isFinite(penalty.at(n))) {
          mw[n] = -bus.loadMw().at(n);
          revenue[n] = 0 - penalty.at(n);
        }
      }
      if (Series.of(mw).anyMatch(value -> value > 0)) {
        read.loads.add(
            PriceSensitiveLoad.builder(
                    unique("Curtailed injection at " + bus.name(), "bus"), bus.name())
                .demandMw(Series.of(mw))
                .revenuePerMw(Series.of(revenue))
                .build());
      }
    }
  }
}
