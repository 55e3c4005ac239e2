package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.model.Configuration;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Turbines that can trade places: swapping them maps the graph, with all its data, onto itself, and
 * they are forced alike. Two states that differ by such swaps have the same future, so they are
 * compared in a <em>standard form</em>: among twins, those that run come first, and then the older.
 */
final class Twins {
  private final PlantGraph graph;
  private final int count;

  /** By configuration, the turbines that run. */
  private final List<BitSet> running = new ArrayList<>();

  private final Map<BitSet, Integer> configurationOf = new HashMap<>();

  /** By turbine, the first with which the data lets it trade places; maybe itself. */
  private final int[] firstAlike;

  /** Each set of two or more twins, under the present forced statuses. */
  private final List<int[]> sets = new ArrayList<>();

  private final int[] standard;

  Twins(PlantGraph graph) {
    this.graph = graph;
    count = graph.turbines().size();
    standard = new int[graph.configurations()];
    for (int k = 0; k < standard.length; k++) {
      var turbines = new BitSet();
      for (int i = 0; i < count; i++) {
        turbines.set(i, graph.runs(k, i));
      }
      running.add(turbines);
      configurationOf.put(turbines, k);
    }
    firstAlike = new int[count];
    for (int j = 0; j < count; j++) {
      while (firstAlike[j] < j && !areAlike(firstAlike[j], j)) {
        firstAlike[j]++;
      }
    }
  }

  private boolean areAlike(int i, int j) {
    if (!rules(graph.turbines().get(i)).equals(rules(graph.turbines().get(j)))) {
      return false;
    }
    int[] image = new int[standard.length];
    for (int k = 0; k < image.length; k++) {
      var swapped = (BitSet) running.get(k).clone();
      swapped.set(i, graph.runs(k, j));
      swapped.set(j, graph.runs(k, i));
      image[k] = configurationOf.getOrDefault(swapped, -1);
      if (image[k] < 0) {
        return false;
      }
    }
    return graph.arcs().stream()
        .allMatch(
            arc ->
                graph.leaving(image[arc.from()]).stream()
                    .anyMatch(
                        other ->
                            other.to() == image[arc.to()]
                                && other.trip() == arc.trip()
                                && haveSameData(arc, other)));
  }

  private static List<Object> rules(Turbine turbine) {
    return List.of(
        turbine.minUpSteps(),
        turbine.minDownSteps(),
        turbine.startupCost(),
        turbine.shutdownCost(),
        turbine.available());
  }

  private boolean haveSameData(Arc a, Arc b) {
    for (int s = 0; s < graph.scenarios(); s++) {
      List<Configuration> configurations = graph.plant(s).configurations();
      if (graph.rampUpMw(s, a) != graph.rampUpMw(s, b)
          || graph.rampDownMw(s, a) != graph.rampDownMw(s, b)
          || !graph.startCapMw(s, a).equals(graph.startCapMw(s, b))
          || !graph.stopCapMw(s, a).equals(graph.stopCapMw(s, b))
          || !configurations.get(a.to()).curves().equals(configurations.get(b.to()).curves())) {
        return false;
      }
    }
    return true;
  }

  /** Finds the twins under the statuses to keep, at {@code turbine × steps + step}. */
  void force(FixedStatus[] forced) {
    int steps = graph.horizon().steps();
    Map<List<Object>, List<Integer>> alike = new HashMap<>();
    for (int i = 0; i < count; i++) {
      List<FixedStatus> own = Arrays.asList(forced).subList(i * steps, (i + 1) * steps);
      alike.computeIfAbsent(List.of(firstAlike[i], own), unused -> new ArrayList<>()).add(i);
    }
    sets.clear();
    alike.values().stream()
        .filter(set -> set.size() > 1)
        .forEach(set -> sets.add(set.stream().mapToInt(i -> i).toArray()));
    Arrays.setAll(standard, this::findStandard);
  }

  private int findStandard(int configuration) {
    var turbines = (BitSet) running.get(configuration).clone();
    for (int[] set : sets) {
      long on = IntStream.of(set).filter(turbines::get).count();
      for (int place = 0; place < set.length; place++) {
        turbines.set(set[place], place < on);
      }
    }
    return Objects.requireNonNull(configurationOf.get(turbines));
  }

  int standard(int configuration) {
    return standard[configuration];
  }

  /** Sets the ages of a state's standard form, and returns its configuration. */
  int standardise(int configuration, int[] ages, int[] standardAges) {
    System.arraycopy(ages, 0, standardAges, 0, ages.length);
    for (int[] set : sets) {
      for (int i : set) {
        int place = 0;
        for (int j : set) {
          place += precedes(j, i, configuration, ages) ? 1 : 0;
        }
        standardAges[2 * set[place]] = ages[2 * i];
        standardAges[2 * set[place] + 1] = ages[2 * i + 1];
      }
    }
    return standard[configuration];
  }

  private boolean precedes(int i, int j, int configuration, int[] ages) {
    if (graph.runs(configuration, i) != graph.runs(configuration, j)) {
      return graph.runs(configuration, i);
    }
    return ages[2 * i + 1] == ages[2 * j + 1] ? i < j : ages[2 * i + 1] > ages[2 * j + 1];
  }
}
