package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.gridhull.Gridhull;
import io.gridhull.internal.rolling.Course;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.solve.CyclicLevels;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Downstream;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ForcedOutages;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Finds every setter of the model by reflection, and changes its value in a case that has one
 * object of each kind. A new attribute fails here until everything that must know it does.
 */
class AttributesTest {
  private static final int STEPS = 4;
  private static final Case BASE = Gridhull.read(Path.of("src/test/resources/every-kind.json"));
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Gridhull.class.getProtectionDomain().getCodeSource().getLocation());

  /**
   * What changes no schedule and no cost. Constraints pick by some, through {@code Case.picked}.
   */
  private static final Set<String> LABELS =
      Set.of(
          "category",
          "forcedOutages",
          "zone",
          "latitude",
          "longitude",
          "currency",
          "pricesPerMwh",
          "scenarioName",
          "scenarioWeight");

  /** What is no data of the case, or only has a meaning in another kind of case. */
  private static final Set<String> UNTESTED =
      Set.of(
          "Case.warnings",
          "Case.source",
          "Case.horizon",
          "Case.marketPrice",
          "Reserve.pricePerMw",
          "ThermalUnit.curve",
          "Configuration.curve");

  /** A setter, and how to put a changed object of its class back into the case. */
  record Attribute(Method setter, Object owner, Function<Object, Case> place) {
    String name() {
      return setter.getName();
    }

    @Override
    public String toString() {
      return owner.getClass().getSimpleName() + "." + name();
    }
  }

  static List<Attribute> attributes() {
    Map<String, List<Attribute>> found = new TreeMap<>();
    collect(BASE, changed -> (Case) changed, found);
    assertThat(
            found.values().stream()
                .map(same -> same.get(0).owner().getClass().getName() + "$Builder")
                .collect(Collectors.toSet()))
        .containsAll(
            LIBRARY.stream()
                .map(JavaClass::getName)
                .filter(name -> name.matches("io.gridhull.model.(?!Schedule)\\w+.Builder"))
                .toList());
    return found.values().stream()
        .map(
            same ->
                same.stream()
                    .filter(one -> changed(one).isPresent())
                    .findFirst()
                    .orElse(same.get(0)))
        .filter(one -> !UNTESTED.contains(one.toString()))
        .toList();
  }

  private static void collect(
      Object owner, Function<Object, Case> place, Map<String, List<Attribute>> found) {
    for (Method setter : call(owner, "toBuilder").getClass().getDeclaredMethods()) {
      var attribute = new Attribute(setter, owner, place);
      if (Modifier.isPublic(setter.getModifiers())
          && setter.getParameterCount() == 1
          && !UNTESTED.contains(attribute.toString())) {
        if (call(owner, setter.getName()) instanceof List<?> items
            && !items.isEmpty()
            && hasBuilder(items.get(0))) {
          for (Object item : items) {
            collect(
                item,
                other ->
                    place.apply(
                        with(
                            attribute,
                            items.stream().map(each -> each.equals(item) ? other : each).toList())),
                found);
          }
        } else {
          found.computeIfAbsent(attribute.toString(), unused -> new ArrayList<>()).add(attribute);
        }
      }
    }
  }

  private static boolean hasBuilder(Object item) {
    return Stream.of(item.getClass().getMethods())
        .anyMatch(method -> method.getName().equals("toBuilder"));
  }

  private static Object call(Object target, String name) {
    try {
      return target.getClass().getMethod(name).invoke(target);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(target.getClass() + " needs a method " + name, e);
    }
  }

  private static Object with(Attribute attribute, Object value) {
    try {
      return call(attribute.setter().invoke(call(attribute.owner(), "toBuilder"), value), "build");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(attribute.toString(), e);
    }
  }

  /** Returns the object with the first other value that the case accepts. */
  private static Optional<Object> changed(Attribute attribute) {
    for (Object value : candidates(attribute)) {
      try {
        Object other = with(attribute, value);
        if (!attribute.place().apply(other).equals(BASE)) {
          return Optional.of(other);
        }
      } catch (IllegalArgumentException refused) {
        // Another value may do.
      }
    }
    return Optional.empty();
  }

  private static List<?> candidates(Attribute attribute) {
    Object now = call(attribute.owner(), attribute.name());
    return switch (attribute
        .setter()
        .getGenericParameterTypes()[0]
        .getTypeName()
        .replaceAll("\\w+\\.", "")) {
      case "double", "Double" -> List.of(31.0, 2.0);
      case "int" -> List.of(3, 1);
      case "boolean" -> List.of(true, false);
      case "String" -> List.of("spare", "NOx", "gas");
      case "Series" ->
          List.of(Series.of(41, 42, 43, 44), Series.of(1, 0, 1, 0), Series.of(0.5, 0.6, 0.7, 0.8));
      case "List<Double>" -> List.of(List.of(3.0));
      case "List<String>" -> List.of(List.of("spare"), List.of("t2"));
      case "List<FixedStatus>" ->
          List.of(List.of(FixedStatus.FREE, FixedStatus.FREE, FixedStatus.ON, FixedStatus.OFF));
      case "List<ReserveOffer>" ->
          List.of(List.of(ReserveOffer.of("spare").withCostPerMw(2).withLimitMw(3)));
      case "List<CostCurve>" ->
          List.of(
              IntStream.range(0, STEPS)
                  .mapToObj(t -> CostCurve.quadratic(10, 50 + t, 1, 2, 0.5).withFuelMmbtu(5, 60))
                  .toList());
      case "Map<String, Double>" -> List.of(Map.of("spare", 0.5));
      case "SwitchingCost" -> List.of(SwitchingCost.of(new int[] {1, 3}, new double[] {9, 7}));
      case "InitialStatus" ->
          List.of(
              now.equals(InitialStatus.onFor(5))
                  ? InitialStatus.onFor(2)
                  : InitialStatus.offFor(2));
      case "ForcedOutages" -> List.of(ForcedOutages.of(0.1, 5));
      case "Downstream" -> List.of(Downstream.to("lake").withDelaySteps(1).withEnergyRatio(0.5));
      case "ConstraintPeriod" -> List.of(ConstraintPeriod.ofSteps(1, 3));
      default -> throw new AssertionError("Give this test a value for " + attribute.setter());
    };
  }

  private static Case window(Case system, int from, int to) {
    Scenarios settled =
        CyclicLevels.settle(Scenarios.of(system), List.of(Schedule.builder().build()));
    return Window.piece(new KeptSteps(settled), from, to, to, Course.NONE).problem().cases().get(0);
  }

  @ParameterizedTest
  @MethodSource("attributes")
  void aChangeSurvivesCopiesFilesAndWindows(Attribute attribute, @TempDir Path folder) {
    Object other = changed(attribute).orElseThrow(() -> new AssertionError("No value changes it"));
    Case system = attribute.place().apply(other);
    assertThat(call(call(other, "toBuilder"), "build")).as("toBuilder").isEqualTo(other);
    Gridhull.write(system, folder.resolve("case.json"));
    assertThat(Gridhull.read(folder.resolve("case.json"))).as("written and read").isEqualTo(system);
    assertThat(window(system, 0, STEPS)).as("in a window").isNotEqualTo(window(BASE, 0, STEPS));
    // The case refuses a series that was not cut to the window's length.
    assertThat(window(system, 1, STEPS).horizon().steps()).isEqualTo(STEPS - 1);
    if (other instanceof ThermalUnit && !LABELS.contains(attribute.name())) {
      assertThat(UnitClasses.identical(Scenarios.of(BASE))).hasSize(1);
      assertThat(UnitClasses.identical(Scenarios.of(system))).as("classes of units").hasSize(2);
    }
  }

  @ParameterizedTest
  @MethodSource("attributes")
  void theVerifierAndTheRecursionsReadIt(Attribute attribute) {
    if (!LABELS.contains(attribute.name())) {
      JavaMethod accessor = LIBRARY.get(attribute.owner().getClass()).getMethod(attribute.name());
      assertThat(readers(accessor))
          .as("the verifier")
          .anyMatch(name -> name.matches(".*\\.internal\\.(verify|network)"));
      if (Set.of(
              ThermalUnit.class,
              StorageUnit.class,
              CombinedCyclePlant.class,
              Configuration.class,
              Turbine.class,
              Transition.class)
          .contains(attribute.owner().getClass())) {
        assertThat(readers(accessor))
            .as("a recursion, or the check of what it covers")
            .anyMatch(name -> name.matches(".*\\.internal\\.(unit|plant|storage|feature).*"));
      }
    }
  }

  /** Returns the packages that use an attribute, directly or through a method of the model. */
  private static Set<String> readers(JavaMethod accessor) {
    Set<String> packages = new HashSet<>();
    Set<JavaCodeUnit> seen = new HashSet<>();
    Deque<JavaAccess<?>> uses =
        new ArrayDeque<>(accessor.getOwner().getField(accessor.getName()).getAccessesToSelf());
    while (!uses.isEmpty()) {
      JavaCodeUnit user = uses.remove().getOrigin();
      packages.add(user.getOwner().getPackageName());
      boolean derives =
          user.isMethod()
              && user.getOwner().getPackageName().equals("io.gridhull.model")
              && !user.getName().matches("toBuilder|check.*|hashCode|equals");
      if (derives && seen.add(user)) {
        uses.addAll(user.getAccessesToSelf());
      }
    }
    return packages;
  }
}
