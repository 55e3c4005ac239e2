package io.gridhull.internal.cuts;

import static io.gridhull.internal.cuts.RandomUnits.MIN_MW;
import static io.gridhull.internal.cuts.RandomUnits.alone;
import static io.gridhull.internal.cuts.RandomUnits.paperUnit;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No schedule violates any member of any single-unit family. */
class ValidityTest {
  private static final int UNITS = Integer.getInteger("units", 150);

  @Test
  void thePapersFamiliesHoldOnChainsInEveryRegime() {
    Set<String> names =
        check(
            random ->
                alone(
                    Horizon.chain(2 + random.nextInt(9), 60),
                    RandomUnits.withHistory(random, paperUnit(random), 8)));
    assertThat(names)
        .contains("HPG17", "HPG18", "HPG19", "HPG20", "HPG21", "PG28", "PG29", "PG30", "PG31")
        .contains("PG32", "PG33", "PG34", "PG35-36");
    assertThat(names).filteredOn(name -> name.startsWith("three-period")).hasSize(37);
  }

  @Test
  void theGeneralFormsHoldOnRealData() {
    Set<String> names =
        check(
            random -> {
              Horizon horizon = Horizon.chain(1 + random.nextInt(9), 60);
              return alone(horizon, RandomUnits.realUnit(random, horizon));
            });
    assertThat(names).contains("G17", "G17:reserve", "G20", "G21", "G28", "G28:stop", "G31", "G33");
    assertThat(names).contains("G28:one-period", "initial:up", "initial:down");
    assertThat(names).filteredOn(name -> name.startsWith("layer")).hasSize(11);
    assertThat(names).filteredOn(name -> name.startsWith("trajectory")).hasSize(11);
  }

  @Test
  void everyFamilyHoldsOnTrees() {
    Set<String> names =
        check(
            random -> {
              Horizon tree = RandomUnits.tree(random, 2 + random.nextInt(6), 3);
              return alone(
                  tree,
                  random.nextInt(3) > 0 ? paperUnit(random) : RandomUnits.realUnit(random, tree));
            });
    assertThat(names).filteredOn(name -> name.startsWith("tree")).hasSize(12);
    assertThat(names).filteredOn(name -> name.startsWith("three-period")).hasSize(36);
  }

  @Test
  void rampsLongerThanTheReachStayValid() {
    Case system = alone(Horizon.chain(2 * CutLimits.MAX_REACH + 8, 60), paperUnit(40, 1, 1, 2));
    List<Cut> members =
        RandomUnits.members(system, RandomUnits.point(new Random(1), system.horizon()));
    assertThat(members)
        .filteredOn(cut -> cut.terms().stream().anyMatch(term -> term.node() == 1))
        .filteredOn(cut -> cut.terms().size() > 10)
        .isNotEmpty()
        .allSatisfy(cut -> assertThat(UnitOracle.worstViolation(system, cut)).isLessThan(1e-9));
  }

  private static Set<String> check(Function<Random, Case> cases) {
    var names = new TreeSet<String>();
    for (int seed = 0; seed < UNITS; seed++) {
      Random random = RandomUnits.seeded(seed);
      Case system = cases.apply(random);
      var cuts = new ArrayList<>(UnitCuts.of(system, 0).staticRows());
      cuts.addAll(RandomUnits.members(system, RandomUnits.point(random, system.horizon())));
      var checked = new HashSet<Object>();
      for (Cut cut : cuts) {
        names.add(cut.family());
        if (checked.add(List.of(cut.terms(), cut.upper()))) {
          assertThat(UnitOracle.worstViolation(system, cut))
              .as("seed %d, %s, %s", seed, CutLimits.of(system, system.thermalUnits().get(0)), cut)
              .isLessThan(1e-9);
        }
      }
    }
    return names;
  }

  /** Each row is left less right, as pairs of a coefficient and a variable with its period. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "EC.49v,       5, 1, 2, 1, 1 p3 1 r3 1 r2 -4 y2 3 u2 -3 y3 3 u3",
    "(20) for L=1, 5, 1, 2, 1, 1 r3 1 m3 -4 y3 3 u3 1 u2",
    "49i in EC.4,  4, 1, 2, 1, 1 p2 1 r2 -5 y2 4 u2 1 y3 -1 u3",
    "49a in EC.5,  2, 1, 2, 1, 1 p1 -1 y1 -2 y2 2 u2 1 y3 -1 u3",
    "(18) if W>2V, 6, 3, 1, 1, 1 m2 -3 y2 1 y3 -1 u3",
    "(19) if W>V,  6, 2, 1, 1, 1 m2 -2 y2 -1 y3 1 u3 1 y4 -1 u4",
    "(21) if W>2V, 6, 3, 1, 1, 1 p3 1 r3 -1 p2 1 m2 -3 y3",
    "tree (7),     8, 1, 2, 3, 1 p3 1 r3 -1 y3 -7 y4 7 u3 5 u2 3 u4",
    "tree EC.8d,   5, 1, 2, 1, 1 m1 -1 y1 -3 y3 3 u3",
    "tree EC.8h,   5, 1, 2, 1, 1 p2 -1 p1 -1 y1 -1 y3 1 u3",
  })
  void theOracleRejectsThePrintedForms(
      String name, int range, int switchCap, int ramp, int minUp, String row) {
    var terms = new ArrayList<Cut.Term>();
    String[] words = row.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      double coefficient = Double.parseDouble(words[i]);
      Variable variable = List.of(Variable.values()).get("yupsrm".indexOf(words[i + 1].charAt(0)));
      int node = words[i + 1].charAt(1) - '1';
      terms.add(new Cut.Term(0, variable, node, coefficient));
      if (variable == Variable.OUTPUT) {
        terms.add(new Cut.Term(0, Variable.ON, node, -MIN_MW * coefficient));
      }
    }
    Case system = alone(Horizon.chain(4, 60), paperUnit(range, switchCap, ramp, minUp));
    assertThat(UnitOracle.worstViolation(system, new Cut(name, terms, 0))).isGreaterThan(0.5);
  }
}
