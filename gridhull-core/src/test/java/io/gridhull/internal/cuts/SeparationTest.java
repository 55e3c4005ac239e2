package io.gridhull.internal.cuts;

import static io.gridhull.internal.cuts.RandomUnits.MIN_MW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** At every period, the cut found is as violated as the best of all the family's members. */
class SeparationTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onAChain(int seed) {
    var all = new Members(RandomUnits.seeded(seed), Horizon.chain(13, 60));
    all.assertSame("HPG19", all::downReserve);
    all.assertSame("PG29", t -> all.back(t, all.range).map(right -> all.p(t) - right));
    all.assertSame("PG30", t -> all.forward(t, all.range).map(right -> all.p(t) - right));
    all.assertSame("PG31", t -> all.rises(t, k -> all.brief(t, k * all.ramp)));
    all.assertSame("PG32", t -> all.rises(t, k -> all.back(t, k * all.ramp)));
    all.assertSame("PG33", all::falls);
    all.assertSame("layer:output", all::layers);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onATree(int seed) {
    Random random = RandomUnits.seeded(seed);
    var all = new Members(random, RandomUnits.tree(random, 7, 6));
    all.assertSame("tree12", b -> all.across(b, all::twelve));
    all.assertSame("tree13", b -> all.across(b, all::thirteen));
    all.assertSame("tree14", b -> all.across(b, all::fourteen));
    all.assertSame("tree15", b -> all.across(b, all::fifteen));
    all.assertSame("tree16", b -> all.across(b, all::sixteen));
    all.assertSame("tree17", all::seventeen);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void cutsAreViolatedDistinctAndLabelledByFamily(int seed) {
    Random random = RandomUnits.seeded(seed);
    Horizon horizon = seed % 2 == 0 ? Horizon.chain(8, 60) : RandomUnits.tree(random, 5, 4);
    Case system = RandomUnits.alone(horizon, RandomUnits.realUnit(random, horizon));
    Point point = RandomUnits.point(random, horizon);
    List<Cut> cuts = UnitCuts.of(system, 0).separate(point, 0.5);
    assertThat(cuts).allMatch(cut -> cut.violation(point) > 0.5 && !cut.family().contains(":"));
    assertThat(cuts.stream().map(cut -> List.of(cut.terms(), cut.upper()))).doesNotHaveDuplicates();
    assertThat(cuts.isEmpty())
        .isEqualTo(
            RandomUnits.members(system, point).stream().allMatch(c -> c.violation(point) <= 0.5));
  }

  @Test
  void aLongHorizonIsSearchedOnlyNearItsFractions() {
    Case system = RandomUnits.alone(Horizon.chain(5000, 60), RandomUnits.paperUnit(20, 1, 2, 4));
    Point halfStop =
        (unit, variable, node) ->
            (node < 2500 ? 1 : 0.5)
                * switch (variable) {
                  case ON -> 1;
                  case OUTPUT -> MIN_MW + 20;
                  default -> 0;
                };
    assertThat(UnitCuts.of(system, 0).separate(halfStop, 1e-6))
        .isNotEmpty()
        .flatMap(Cut::terms)
        .allMatch(term -> Math.abs(term.node() - 2500) < 2 * CutLimits.MAX_REACH);
  }

  /** The violations of a member for nodes b and c that are k edges apart. */
  private interface Pair {
    DoubleStream violations(int b, int c, int k);
  }

  /** The violation of every member, straight from the formulas. Periods are nodes plus 1. */
  private static final class Members {
    final Horizon horizon;
    final int last;
    final int ramp;
    final int cap;
    final int range;
    final int minUp;
    final Point point;
    final List<Cut> found;

    Members(Random random, Horizon horizon) {
      this.horizon = horizon;
      last = horizon.nodes();
      ramp = 2 + random.nextInt(2);
      cap = random.nextInt(ramp + 1);
      range = 3 * ramp + random.nextInt(5 * ramp);
      minUp = 1 + random.nextInt(6);
      point = RandomUnits.point(random, horizon);
      Case system = RandomUnits.alone(horizon, RandomUnits.paperUnit(range, cap, ramp, minUp));
      found = RandomUnits.members(system, point);
    }

    void assertSame(String name, IntFunction<DoubleStream> members) {
      assertThat(
              found.stream()
                  .filter(cut -> cut.family().equals(name))
                  .mapToDouble(cut -> cut.violation(point))
                  .toArray())
          .as(name)
          .containsExactly(
              each(1, last, t -> members.apply(t).max().stream()).toArray(), within(1e-9));
    }

    static DoubleStream each(int from, int to, IntFunction<DoubleStream> members) {
      return IntStream.rangeClosed(from, to).boxed().flatMapToDouble(members::apply);
    }

    static DoubleStream onlyIf(boolean condition, DoubleStream members) {
      return condition ? members : DoubleStream.empty();
    }

    static double sum(int from, int to, IntToDoubleFunction term) {
      return IntStream.rangeClosed(from, to).mapToDouble(term).sum();
    }

    /** Returns the length of every chain of indices, where an arc costs V z of its first index. */
    DoubleStream chains(int from, int to, IntToDoubleFunction z) {
      return from == to
          ? DoubleStream.of(0)
          : each(
              from + 1,
              to,
              next ->
                  chains(next, to, z)
                      .map(rest -> rest + (next - from) * ramp * z.applyAsDouble(from)));
    }

    int above(int i, int h) {
      return horizon.ancestor(i - 1, h) + 1;
    }

    int depth(int i) {
      return horizon.step(i - 1) + 1;
    }

    double y(int i) {
      return point.value(0, Variable.ON, i - 1);
    }

    double u(int i) {
      return i < 2 ? 0 : point.value(0, Variable.START, i - 1);
    }

    double p(int i) {
      return point.value(0, Variable.OUTPUT, i - 1) - MIN_MW * y(i);
    }

    double hi(int i) {
      return p(i) + point.value(0, Variable.REGULATION_UP, i - 1);
    }

    double lo(int i) {
      return p(i) - point.value(0, Variable.REGULATION_DOWN, i - 1);
    }

    double steady(int i, int m) {
      return y(i) - sum(0, m, h -> u(above(i, h)));
    }

    double z(int i) {
      return steady(i, minUp - 1);
    }

    DoubleStream downReserve(int t) {
      double fixed = p(t) - lo(t) - cap * y(t) - ramp * sum(1, minUp - 1, j -> j * u(t - j));
      return each(
          2,
          last - t,
          k ->
              onlyIf(
                  t >= 2 && range > cap + (k + 1) * ramp,
                  chains(1, k, s -> z(t + s)).map(path -> fixed - path - (ramp - cap) * z(t + k))));
    }

    double head(int t, int n) {
      IntToDoubleFunction c = j -> t - j + minUp - 1 >= last ? j : Math.min(j, minUp - 1 - j);
      double phi = ramp * sum(1, minUp - 1, j -> c.applyAsDouble(j) * u(t - j));
      return cap * y(t) + ramp * sum(1, n - 1, e -> z(t + e)) + phi;
    }

    DoubleStream back(int t, int top) {
      return each(
          0,
          Math.min(minUp - 1, last - t),
          n -> {
            double ahead = head(t, n) + (minUp - 1 - Math.max(0, n - 1)) * ramp * z(t + n);
            return onlyIf(2 * n >= minUp - 1 || t + n == last, behind(t, top).map(b -> b + ahead));
          });
    }

    DoubleStream behind(int t, int top) {
      return each(
          0,
          t - minUp - 1,
          m -> {
            int rest = top - cap - (m + minUp - 1) * ramp;
            return onlyIf(rest >= 0, chains(0, m, s -> z(t - s)).map(l -> l + rest * z(t - m)));
          });
    }

    DoubleStream brief(int t, int top) {
      return each(
          1,
          Math.min(minUp - 1, last - t),
          n -> {
            int rest = top - cap - (n - 1) * ramp;
            return onlyIf(
                rest >= 0 && (2 * n >= minUp - 1 || t + n == last || rest <= ramp),
                DoubleStream.of(head(t, n) + rest * z(t + n)));
          });
    }

    DoubleStream forward(int t, int top) {
      int g = Math.max(1, minUp / 2);
      return each(
          g - 1,
          last - t - 1,
          m -> {
            int rest = top - cap - m * ramp;
            double fixed = head(t, g) + rest * z(t + m + 1);
            return onlyIf(rest >= 0, chains(g, m + 1, s -> z(t + s)).map(path -> path + fixed));
          });
    }

    DoubleStream rises(int t, IntFunction<DoubleStream> rightSides) {
      return each(
          1,
          Math.min(t - 1, (range - 1) / ramp),
          k -> rightSides.apply(k).map(right -> p(t) - p(t - k) - right));
    }

    DoubleStream falls(int t) {
      return each(
          1,
          Math.min(last - t, (range - 1) / ramp),
          k -> forward(t, k * ramp).map(right -> p(t) - lo(t + k) - right));
    }

    DoubleStream layers(int t) {
      return layersFrom(t, 0, 0).map(right -> p(t) - right);
    }

    /** The layer that needs the unit on for j periods on both sides, and all those above it. */
    DoubleStream layersFrom(int t, int j, int lowMw) {
      if (lowMw == range) {
        return DoubleStream.of(0);
      }
      int highMw = Math.min(range, cap + j * ramp);
      int s = Math.max(1, t - j);
      int b = Math.min(last, t + j);
      double rest = layersFrom(t, j + 1, highMw).min().orElseThrow();
      DoubleStream choices =
          b - s <= minUp
              ? DoubleStream.of(steady(b, b - s - 1))
              : IntStream.rangeClosed(s + minUp, b).mapToDouble(this::z);
      return choices.map(choice -> rest + (highMw - lowMw) * choice);
    }

    int distance(int b, int c) {
      return b == c ? 0 : 1 + distance(Math.min(b, c), above(Math.max(b, c), 1));
    }

    boolean isAbove(int a, int i) {
      return depth(a) <= depth(i) && above(i, depth(i) - depth(a)) == a;
    }

    DoubleStream children(int i, IntFunction<DoubleStream> members) {
      return each(
          0, horizon.childCount(i - 1) - 1, c -> members.apply(horizon.child(i - 1, c) + 1));
    }

    DoubleStream across(int b, Pair pair) {
      return each(
          1,
          last,
          c ->
              isAbove(b, c) || isAbove(c, b) || distance(b, c) * ramp >= range
                  ? DoubleStream.empty()
                  : pair.violations(b, c, distance(b, c)));
    }

    double weakness(int b, int c, int k) {
      return (ramp - cap) * steady(c, Math.min(minUp - 1, k - 1 + depth(c) - depth(b)));
    }

    DoubleStream twelve(int b, int c, int k) {
      double starts = sum(0, Math.min(k, minUp) - 1, h -> ((k - h) * ramp - cap) * u(above(b, h)));
      return DoubleStream.of(hi(b) - lo(c) - k * ramp * y(b) + starts);
    }

    DoubleStream thirteen(int b, int c, int k) {
      int m = Math.min(k, minUp) - 1;
      return children(
          b,
          i -> {
            double credit = sum(1, m, h -> (h - 1) * ramp * u(above(i, h)));
            return DoubleStream.of(
                p(b) - lo(c) - cap * y(b) - (k * ramp - cap) * steady(i, m) - credit);
          });
    }

    DoubleStream fourteen(int b, int c, int k) {
      double starts = sum(0, Math.min(k, minUp) - 1, h -> (k - 1 - h) * ramp * u(above(b, h)));
      return DoubleStream.of(
          hi(b) - lo(c) - (cap + (k - 1) * ramp) * y(b) - weakness(b, c, k) + starts);
    }

    /** Adds what (15*) and (16*) share to each of the terms at c. */
    DoubleStream withChildOf(int b, int c, int k, DoubleStream atC) {
      int e = Math.min(minUp - 1, 1);
      return atC.flatMap(
          rest ->
              children(
                  b,
                  i ->
                      DoubleStream.of(
                          p(b) - p(c) - cap * y(b) - (k * ramp - cap) * steady(i, e) + rest)));
    }

    DoubleStream fifteen(int b, int c, int k) {
      int e = Math.min(minUp - 1, 1);
      int rest = range - cap - 2 * ramp;
      IntFunction<DoubleStream> withJ =
          j -> {
            double atJ = hi(j) - (cap + ramp) * y(j) + ramp * u(j) + e * cap * u(c);
            return children(c, n -> DoubleStream.of(atJ - rest * steady(n, e)));
          };
      return onlyIf(rest >= 0, withChildOf(b, c, k, children(c, withJ)));
    }

    DoubleStream sixteen(int b, int c, int k) {
      double atC = Math.min(minUp - 1, 1) * ramp * u(c);
      IntFunction<DoubleStream> withJ =
          j -> DoubleStream.of(hi(j) - lo(j) - 2 * ramp * y(j) + (2 * ramp - cap) * u(j) + atC);
      return withChildOf(b, c, k, children(c, withJ));
    }

    DoubleStream seventeen(int b) {
      var violations = new ArrayList<Double>();
      double fixed =
          p(b)
              - cap * y(b)
              - sum(1, minUp - 1, h -> Math.min(h, minUp - 1 - h) * ramp * u(above(b, h)));
      int first = Math.min(depth(b) - 2, minUp - 2);
      for (int v = b + 1; v <= last; v++) {
        int end = v;
        int k = depth(end) - depth(b);
        if (k < 2 || k * ramp >= range || !isAbove(b, end)) {
          continue;
        }
        int start = Math.min(k - 1, first >= 2 ? first : Math.max(1, minUp + 1 - depth(b)));
        IntToDoubleFunction z = n -> z(above(end, k - n));
        for (int c = 1; c <= last; c++) {
          if (distance(b, c) == k && !isAbove(c, b)) {
            double psi = Math.min((ramp - cap) * z(end), weakness(b, c, k));
            double rest = fixed - lo(c) - psi - ramp * sum(1, start - 1, z);
            chains(start, k, z).forEach(path -> violations.add(rest - path));
          }
        }
      }
      return violations.stream().mapToDouble(violation -> violation);
    }
  }
}
