package io.gridhull.testing;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The oracle for flows: bus angles by dense elimination, with the lost lines left out. */
public final class AngleFlows {
  private AngleFlows() {}

  /** Returns whether the network has more islands without the named lines. */
  public static boolean splits(Case system, List<String> out) {
    return references(system, out).size() > references(system, List.of()).size();
  }

  /** Returns the first bus of each island. */
  static List<String> references(Case system, List<String> out) {
    List<String> references = new ArrayList<>();
    Set<String> reached = new HashSet<>();
    for (Bus bus : system.buses()) {
      if (reached.add(bus.name())) {
        references.add(bus.name());
        for (int before = 0; before < reached.size(); ) {
          before = reached.size();
          for (Line line : system.lines()) {
            if (!out.contains(line.name())
                && (reached.contains(line.source()) || reached.contains(line.target()))) {
              reached.add(line.source());
              reached.add(line.target());
            }
          }
        }
      }
    }
    return references;
  }

  /** Returns the flows by node and line, for injections by node and bus that balance. */
  public static double[][] flows(Case system, List<String> out, double[][] injectionMw) {
    List<String> names = system.buses().stream().map(Bus::name).toList();
    int size = names.size();
    double[][] rows = new double[size][size + injectionMw.length];
    int[] from = system.lines().stream().mapToInt(line -> names.indexOf(line.source())).toArray();
    int[] to = system.lines().stream().mapToInt(line -> names.indexOf(line.target())).toArray();
    double[] b =
        system.lines().stream()
            .mapToDouble(line -> out.contains(line.name()) ? 0 : line.susceptance())
            .toArray();
    for (int l = 0; l < b.length; l++) {
      rows[from[l]][from[l]] += b[l];
      rows[to[l]][to[l]] += b[l];
      rows[from[l]][to[l]] -= b[l];
      rows[to[l]][from[l]] -= b[l];
    }
    for (int n = 0; n < injectionMw.length; n++) {
      for (int bus = 0; bus < size; bus++) {
        rows[bus][size + n] = injectionMw[n][bus];
      }
    }
    for (String reference : references(system, out)) {
      int bus = names.indexOf(reference);
      Arrays.setAll(rows[bus], j -> j == bus ? 1 : 0);
    }
    eliminate(rows);
    double[][] flows = new double[injectionMw.length][b.length];
    for (int n = 0; n < flows.length; n++) {
      int column = size + n;
      Arrays.setAll(flows[n], l -> b[l] * (rows[from[l]][column] - rows[to[l]][column]));
    }
    return flows;
  }

  private static void eliminate(double[][] rows) {
    for (int k = 0; k < rows.length; k++) {
      for (int i = k + 1; i < rows.length; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) {
          double[] larger = rows[i];
          rows[i] = rows[k];
          rows[k] = larger;
        }
      }
      for (int j = rows[k].length - 1; j >= k; j--) {
        rows[k][j] /= rows[k][k];
      }
      for (int i = 0; i < rows.length; i++) {
        for (int j = rows[i].length - 1; j >= k && i != k && rows[i][k] != 0; j--) {
          rows[i][j] -= rows[i][k] * rows[k][j];
        }
      }
    }
  }
}
