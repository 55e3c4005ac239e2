package io.gridhull.internal.cuts;

import io.gridhull.internal.cuts.UnitView.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where a family writes its members, left side first, one after the other. A member is evaluated as
 * it is written, and costs no allocation unless it is the most violated of its name so far.
 */
@SuppressWarnings("EnumOrdinal") // Indexes primitive arrays that are never stored.
final class CutRow {
  private static final Symbol[] SYMBOLS = Symbol.values();

  /** A term's symbol, the s of Z(s,e), and its period. */
  private static final int FIELDS = 3;

  private final Trace trace;
  private final UnitView view;
  private final Periods periods;
  private final double toleranceMw;
  private final Map<String, Member> violated = new LinkedHashMap<>();

  private int[] terms = new int[FIELDS * 64];
  private double[] coefficients = new double[64];
  private int size;
  private double side;
  private double violation;
  private int markedSize;
  private double markedViolation;

  CutRow(Trace trace, double toleranceMw) {
    this.trace = trace;
    this.toleranceMw = toleranceMw;
    view = trace.view();
    periods = view.periods();
  }

  /** Begins a member. */
  CutRow left() {
    size = 0;
    side = 1;
    violation = 0;
    return this;
  }

  /** Turns to the right side. */
  CutRow atMost() {
    side = -1;
    return this;
  }

  /** Remembers what has been written, as the beginning of several members. */
  void mark() {
    markedSize = size;
    markedViolation = violation;
  }

  /** Begins a member with what was marked. */
  CutRow fromMark() {
    size = markedSize;
    violation = markedViolation;
    return this;
  }

  CutRow p(double c, int i) {
    return add(c, Symbol.P, i);
  }

  /** Adds c (p + rp). */
  CutRow hi(double c, int i) {
    return p(c, i).add(c, Symbol.RP, i);
  }

  /** Adds c (p - rm). */
  CutRow lo(double c, int i) {
    return p(c, i).rm(-c, i);
  }

  CutRow rm(double c, int i) {
    return add(c, Symbol.RM, i);
  }

  /** Adds c (rp + rm). */
  CutRow band(double c, int i) {
    return add(c, Symbol.RP, i).rm(c, i);
  }

  CutRow y(double c, int i) {
    return add(c, Symbol.Z, i);
  }

  /** Adds c u[i], which is left out before period 2. */
  CutRow u(double c, int i) {
    return i < 2 ? this : add(c, Symbol.U, i);
  }

  /** Adds c w[i] = c (y[i-1] - y[i] + u[i]), which is left out after the last period. */
  CutRow w(double c, int i) {
    return i > periods.count() ? this : y(c, periods.parent(i)).y(-c, i).u(c, i);
  }

  /** Adds c Z(s,e). */
  CutRow onThrough(double c, int s, int e) {
    return record(c, Symbol.Z, s, e, trace.onThrough(s, e));
  }

  /** Adds c Y(i,m). */
  CutRow steady(double c, int i, int m) {
    return onThrough(c, periods.ancestor(i, m + 1), i);
  }

  /** Adds c z[i]. */
  CutRow z(double c, int i) {
    return steady(c, i, view.limits().L() - 1);
  }

  /** Adds the sum over h = 0..last of (c + h × slope) u[i^h], where i^h is h periods before i. */
  CutRow starts(double c, double slope, int i, int last) {
    for (int h = 0, at = i; h <= last && at >= 2; h++, at = periods.parent(at)) {
      u(c + h * slope, at);
    }
    return this;
  }

  CutRow add(double c, Symbol symbol, int i) {
    return record(c, symbol, i, i, trace.value(symbol, i));
  }

  private CutRow record(double c, Symbol symbol, int s, int e, double value) {
    if (c == 0) {
      return this;
    }
    if (size == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, 2 * size);
      terms = Arrays.copyOf(terms, 2 * FIELDS * size);
    }
    terms[FIELDS * size] = symbol.ordinal();
    terms[FIELDS * size + 1] = s;
    terms[FIELDS * size + 2] = e;
    coefficients[size++] = side * c;
    violation += side * c * value;
    return this;
  }

  /** Returns left less right, of what has been written. */
  double violation() {
    return violation;
  }

  boolean isViolated() {
    return violation > toleranceMw;
  }

  /** Ends a member. The name is its family's label, or that label, a colon and a detail. */
  void offer(String name) {
    if (isViolated()) {
      Member best = violated.get(name);
      if (best == null || violation > best.violation) {
        violated.put(name, new Member(name, this));
      }
    }
  }

  /** Hands over the best member of each name since the last call, most violated first. */
  Stream<Cut> take() {
    List<Member> members = new ArrayList<>(violated.values());
    violated.clear();
    members.sort(Comparator.comparingDouble(member -> -member.violation));
    return members.stream().map(this::toCut);
  }

  private Cut toCut(Member member) {
    var cut = new CutBuilder();
    expand(member.terms, member.coefficients, member.coefficients.length, cut);
    return cut.build(member.name);
  }

  /** Adds what has been written to a cut over several units. */
  void addTo(CutBuilder cut) {
    expand(terms, coefficients, size, cut);
  }

  private void expand(int[] fields, double[] factors, int count, CutBuilder cut) {
    for (int k = 0; k < count; k++) {
      int s = Math.max(1, fields[FIELDS * k + 1]);
      int e = fields[FIELDS * k + 2];
      view.add(cut, factors[k], SYMBOLS[fields[FIELDS * k]], e);
      for (int i = e; i > s; i = periods.parent(i)) {
        view.add(cut, -factors[k], Symbol.U, i);
      }
    }
  }

  private static final class Member {
    final String name;
    final double violation;
    final int[] terms;
    final double[] coefficients;

    Member(String name, CutRow row) {
      this.name = name;
      violation = row.violation;
      terms = Arrays.copyOf(row.terms, FIELDS * row.size);
      coefficients = Arrays.copyOf(row.coefficients, row.size);
    }
  }
}
