package io.gridhull.internal.search.branch;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Sets of units that can stand in for each other. Forcing one of them off only passes its fraction
 * to the next, whereas the number of them that run must be whole too, and branching on it bites.
 */
final class Fleets {
  /** Sizes further apart than this ratio belong to different bands. */
  private static final double BAND_GAP = 1.12;

  /** The widest ratio of sizes in a band. */
  private static final double BAND_WIDTH = 1.5;

  private Fleets() {}

  /** The blocks of one set, and their mean size. */
  static final class Fleet {
    final int[] members;
    final double sizeMw;

    private Fleet(BitSet set, List<Block> blocks) {
      members = set.stream().toArray();
      sizeMw =
          Math.max(1, set.stream().mapToDouble(b -> blocks.get(b).sizeMw()).average().orElse(1));
    }
  }

  /**
   * Returns each unit alone, the units that differ only in cost, the bands of like size, and all
   * units from each band up.
   */
  static List<Fleet> of(Lagrangian lagrangian) {
    List<Block> blocks = lagrangian.blocks;
    List<ThermalUnit> units = lagrangian.coupling.system(0).thermalUnits();
    List<Integer> bySize =
        IntStream.range(0, units.size())
            .filter(b -> blocks.get(b) instanceof UnitBlock)
            .boxed()
            .sorted(Comparator.comparingDouble(b -> -blocks.get(b).sizeMw()))
            .toList();
    Set<BitSet> sets = new LinkedHashSet<>();
    Map<List<Object>, BitSet> twins = new LinkedHashMap<>();
    List<BitSet> bands = new ArrayList<>();
    double top = Double.POSITIVE_INFINITY;
    double last = top;
    for (int b : bySize) {
      double size = blocks.get(b).sizeMw();
      if (last > BAND_GAP * size || top > BAND_WIDTH * size) {
        bands.add(new BitSet());
        top = size;
      }
      last = size;
      bands.get(bands.size() - 1).set(b);
      ThermalUnit unit = units.get(b);
      twins
          .computeIfAbsent(
              List.of(size, unit.minMw(0), unit.rampUpMw(), unit.minUpSteps(), unit.minDownSteps()),
              unused -> new BitSet())
          .set(b);
    }
    sets.addAll(bands);
    var larger = new BitSet();
    for (BitSet band : bands) {
      larger.or(band);
      sets.add((BitSet) larger.clone());
    }
    sets.addAll(twins.values());
    for (int b : bySize) {
      var alone = new BitSet();
      alone.set(b);
      sets.add(alone);
    }
    return sets.stream().map(set -> new Fleet(set, blocks)).toList();
  }
}
