package io.gridhull.internal.system;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of one rule in one scenario. A <em>standing</em> row is in every program. A
 * <em>lazy</em> one enters only when a point breaks it, because there are many and few bind.
 */
interface RowSource {
  /** A smaller excess is within the solvers' tolerance. */
  double TOLERANCE_MW = 1e-6;

  /** A lazy row that a point breaks, and by how much more than it pays for. */
  record Breach(RowKey key, double unpaidMw) {}

  SystemRow row(RowKey key);

  default Stream<RowKey> standing() {
    return Stream.empty();
  }

  default Stream<RowKey> lazy() {
    return Stream.empty();
  }

  /** Returns whether there may be a lazy row, without listing them. */
  default boolean isLazy() {
    return false;
  }

  /** Returns lazy rows that a point breaks: at least the worst of those that share a slack. */
  default List<Breach> breaches(Activity point) {
    return List.of();
  }

  /** Adds a breach to a list, unless the row's slack is paid for or costs nothing. */
  static void note(
      List<Breach> found, RowKey key, double excessMw, List<Slack> slacks, Activity point) {
    double unpaidMw = excessMw;
    for (Slack slack : slacks) {
      unpaidMw -= slack.cost() == 0 ? excessMw : point.paid(slack);
    }
    if (unpaidMw > TOLERANCE_MW) {
      found.add(new Breach(key, unpaidMw));
    }
  }

  /** Returns the keys that a function gives at each node. */
  static Stream<RowKey> atEachNode(Roster roster, IntFunction<Stream<RowKey>> keys) {
    return IntStream.range(0, roster.nodes).boxed().flatMap(keys::apply);
  }
}
