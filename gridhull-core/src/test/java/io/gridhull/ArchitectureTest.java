package io.gridhull;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: file, case, search, schedule, verify, file. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrl(Gridhull.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void theModelDependsOnNothing() {
    classes()
        .that()
        .resideInAPackage("io.gridhull.model")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.gridhull.model", "java..", "org.jspecify..")
        .check(LIBRARY);
  }

  @ParameterizedTest(name = "{0} uses only: {1}")
  @CsvSource({
    "run, ''",
    "unit, feature run",
    "network, ''",
    "rolling, network verify",
    "verify, network",
    "io, network verify",
    "lp, run",
    "plant, feature run unit",
    "storage, run unit",
    "system, network run unit",
    "device, lp network plant run storage system unit",
    "formulation, device lp network plant run system unit",
  })
  void aLowerPackageKnowsOnlyThoseBelowIt(String name, String allowed) {
    List<String> packages =
        new ArrayList<>(List.of("io.gridhull", "io.gridhull.model", "java..", "com..", "org.."));
    Stream.of((name + " " + allowed).trim().split(" "))
        .forEach(other -> packages.add("io.gridhull.internal." + other + ".."));
    packages.addAll(List.of("de.siegmar.fastcsv..", "io.jhdf.."));
    packages.add("io.gridhull.internal.feature");
    classes()
        .that()
        .resideInAPackage("io.gridhull.internal." + name + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .check(LIBRARY);
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching("io.gridhull.internal.(*)..").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void onlyTheSolverPackageCallsNativeCode() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.gridhull.internal.lp..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.sun.jna..")
        .check(LIBRARY);
  }

  @Test
  void noSearchReadsOrWritesFilesOrPricesItsOwnSchedules() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.search..", "..internal.mip..", "..internal.cuts..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..internal.io..", "..internal.verify..")
        .check(LIBRARY);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> signatures = new ArrayList<>();
    for (JavaClass type : LIBRARY) {
      if (List.of("io.gridhull", "io.gridhull.model").contains(type.getPackageName())
          && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        Class<?> api = type.reflect();
        Stream.of(api.getMethods()).forEach(m -> signatures.add(m.toGenericString()));
        Stream.of(api.getConstructors()).forEach(c -> signatures.add(c.toGenericString()));
        Stream.of(api.getFields()).forEach(f -> signatures.add(f.toGenericString()));
        type.getAllRawInterfaces().forEach(parent -> signatures.add(parent.getName()));
      }
    }
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(signature -> signature.contains("gridhull.internal"));
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(
            LIBRARY.stream()
                .filter(type -> !type.getPackage().isAnnotatedWith(NullMarked.class))
                .map(JavaClass::getPackageName)
                .distinct())
        .isEmpty();
  }
}
