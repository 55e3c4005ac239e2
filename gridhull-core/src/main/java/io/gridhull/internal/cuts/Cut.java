package io.gridhull.internal.cuts;

import java.util.List;

/**
 * An inequality that every feasible schedule meets: the sum of the terms is at most {@code upper}.
 *
 * @param family a short label without spaces
 */
public record Cut(String family, List<Term> terms, double upper) {
  /** A multiple of one variable. No variable occurs twice in a cut. */
  public record Term(int unit, Variable variable, int node, double coefficient) {}

  /** Returns by how much the point exceeds the bound. */
  public double violation(Point point) {
    double sum = -upper;
    for (Term term : terms) {
      sum += term.coefficient * point.value(term.unit, term.variable, term.node);
    }
    return sum;
  }
}
