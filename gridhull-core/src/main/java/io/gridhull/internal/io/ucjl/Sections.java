package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Contingency;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The objects read so far. Several sections of a file add to the same list. */
final class Sections {
  final List<Bus> buses = new ArrayList<>();
  final List<ThermalUnit> thermalUnits = new ArrayList<>();
  final List<ProfiledUnit> profiledUnits = new ArrayList<>();
  final List<CombinedCyclePlant> plants = new ArrayList<>();
  final List<StorageUnit> storageUnits = new ArrayList<>();
  final List<PriceSensitiveLoad> loads = new ArrayList<>();
  final List<Line> lines = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<FlowInterface> interfaces = new ArrayList<>();
  final List<Contingency> contingencies = new ArrayList<>();
  final Spellings zones = new Spellings();
  final Spellings categories = new Spellings();

  /** Labels that differ only in letter case or spaces are one, as first spelt. */
  static final class Spellings {
    private final Map<String, String> byFolded = new HashMap<>();

    @Nullable String note(@Nullable String label) {
      return label == null ? null : byFolded.computeIfAbsent(Text.fold(label), unused -> label);
    }
  }

  Case.Builder addTo(Case.Builder system) {
    return system
        .buses(buses)
        .thermalUnits(thermalUnits)
        .profiledUnits(profiledUnits)
        .combinedCyclePlants(plants)
        .storageUnits(storageUnits)
        .priceSensitiveLoads(loads)
        .lines(lines)
        .links(links)
        .interfaces(interfaces)
        .contingencies(contingencies);
  }
}
