package io.gridhull.internal.system;

import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The forest of reserve products in a case. */
public final class Products {
  private Products() {}

  /** Returns a product and its ancestors: the requirements towards which it counts. */
  public static List<Reserve> lineage(Case system, Reserve product) {
    List<Reserve> lineage = new ArrayList<>(List.of(product));
    for (Reserve other : system.reserves()) {
      if (product.parent().filter(other.name()::equals).isPresent()) {
        lineage.addAll(lineage(system, other));
      }
    }
    return lineage;
  }

  /** Returns a product and its descendants: all that counts towards its requirement. */
  public static List<Reserve> family(Case system, Reserve product) {
    List<Reserve> family = new ArrayList<>(List.of(product));
    children(system, product).forEach(child -> family.addAll(family(system, child)));
    return family;
  }

  private static Stream<Reserve> children(Case system, Reserve product) {
    Optional<String> name = Optional.of(product.name());
    return system.reserves().stream().filter(other -> other.parent().equals(name));
  }

  /** Returns at which nodes some system row counts what is held of a product. */
  public static IntPredicate counted(Case system, Reserve product) {
    boolean market = system.marketPrice().isPresent();
    List<Reserve> lineage = market ? List.of() : lineage(system, product);
    Optional<String> name = Optional.of(product.name());
    boolean always =
        lineage.stream().anyMatch(Reserve::coversLargestLoss)
            || system.constraints().stream()
                .flatMap(constraint -> constraint.terms().stream())
                .anyMatch(term -> term.product().equals(name));
    return node -> {
      boolean asked = always;
      for (Reserve each : lineage) {
        asked |= each.amountMw().at(node) > 0;
      }
      return asked;
    };
  }

  /**
   * Returns requirements that may be added up, as no product counts towards two of them. Of those
   * that pass a test, they have the largest sum at a node.
   */
  public static List<Reserve> disjoint(Case system, int node, Predicate<Reserve> test) {
    return system.reserves().stream()
        .filter(product -> product.parent().isEmpty())
        .flatMap(root -> largest(system, root, node, test).stream())
        .toList();
  }

  private static List<Reserve> largest(
      Case system, Reserve top, int node, Predicate<Reserve> test) {
    List<Reserve> below =
        children(system, top)
            .flatMap(child -> largest(system, child, node, test).stream())
            .toList();
    double belowMw = below.stream().mapToDouble(product -> product.amountMw().at(node)).sum();
    return test.test(top) && top.amountMw().at(node) > belowMw ? List.of(top) : below;
  }
}
