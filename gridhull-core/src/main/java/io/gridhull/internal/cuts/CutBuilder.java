package io.gridhull.internal.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** Collects the terms of "sum ≤ 0" and merges those on the same variable. */
final class CutBuilder {
  /** What is left of terms that cancel. */
  private static final double ROUNDING = 1e-10;

  private record Key(int unit, Variable variable, int node) {}

  private static final Comparator<Key> ORDER =
      Comparator.comparingInt(Key::unit).thenComparing(Key::variable).thenComparingInt(Key::node);

  private final Map<Key, Double> coefficients = new TreeMap<>(ORDER);
  private double constant;

  void add(double coefficient, int unit, Variable variable, int node) {
    coefficients.merge(new Key(unit, variable, node), coefficient, Double::sum);
  }

  void add(double value) {
    constant += value;
  }

  Cut build(String family) {
    var terms = new ArrayList<Cut.Term>(coefficients.size());
    coefficients.forEach(
        (key, coefficient) -> {
          if (Math.abs(coefficient) > ROUNDING) {
            terms.add(new Cut.Term(key.unit, key.variable, key.node, coefficient));
          }
        });
    return new Cut(family, terms, 0 - constant);
  }
}
