package io.gridhull.internal.system;

import java.util.Comparator;

/**
 * Names a system row, so that rows and prices can pass between stages and windows.
 *
 * @param object a position in the case's list; see {@link RowKind}
 * @param upper whether the row is an upper limit, and so has its terms negated
 */
public record RowKey(RowKind kind, int scenario, int node, int object, int detail, boolean upper) {
  /** By slot first. */
  public static final Comparator<RowKey> ORDER =
      Comparator.comparingInt(RowKey::scenario)
          .thenComparingInt(RowKey::node)
          .thenComparing(RowKey::kind)
          .thenComparingInt(RowKey::object)
          .thenComparingInt(RowKey::detail)
          .thenComparing(RowKey::upper);

  public static RowKey of(RowKind kind, int scenario, int node, int object) {
    return new RowKey(kind, scenario, node, object, 0, false);
  }

  /** Returns the key of the same row at another node. */
  public RowKey at(int other) {
    return new RowKey(kind, scenario, other, object, detail, upper);
  }

  /** Returns what the rule's own sum is multiplied by. */
  public double sign() {
    return upper ? -1 : 1;
  }
}
