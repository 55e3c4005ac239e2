package io.gridhull.internal.io;

import io.gridhull.InputException;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.pglib.PglibReader;
import io.gridhull.internal.io.solution.SolutionTable;
import io.gridhull.internal.io.ucjl.FirstStage;
import io.gridhull.internal.io.ucjl.GivenPrices;
import io.gridhull.internal.io.ucjl.UcjlReader;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads case files of PGLib-UC and of UnitCommitment.jl 0.2 to 0.4 with Gridhull's further keys,
 * told apart by content. Every method throws an {@link InputException} that lists all faults found.
 */
public final class CaseReader {
  public static final String ONLY_SCENARIO = "s1";

  private CaseReader() {}

  public static Case read(Path file) {
    return readAlone(file, null);
  }

  /**
   * Reads the scenarios of a two-stage problem, one from each file. With several files, each
   * warning begins with its file.
   */
  public static Scenarios read(List<Path> files) {
    if (files.isEmpty()) {
      throw new InputException("There is no case file; give at least one.");
    }
    if (files.size() == 1) {
      return Scenarios.of(read(files.get(0)));
    }
    List<Case> cases = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(SolutionTable.SUMMARY));
    for (Path file : files) {
      try {
        var findings = new Findings(file);
        Case system = parse(JsonReader.read(file, findings), null, stem(file), findings);
        if (refusals.isEmpty()) {
          Case own = renamed(system, names, findings);
          Case joined = cases.isEmpty() ? own : join(cases.get(0), files.get(0), own, findings);
          String prefix = Text.printable(file + ": ");
          List<String> warnings = findings.warnings().stream().map(line -> prefix + line).toList();
          cases.add(joined.toBuilder().warnings(warnings).build());
        }
      } catch (InputException e) {
        refusals.add(String.valueOf(e.getMessage()));
      }
    }
    if (!refusals.isEmpty()) {
      throw new InputException(String.join("\n", refusals));
    }
    return Scenarios.of(cases);
  }

  /**
   * Reads a case whose plants sell at the given prices. The horizon, with its step and timestamps,
   * takes the place of the file's, whose rates are rescaled to that step. The file needs no {@code
   * Market} section.
   *
   * @param pricePerMwAndStep what one MW earns in each step
   */
  public static Case readAtPrices(Path file, Horizon horizon, Series pricePerMwAndStep) {
    return readAlone(file, new GivenPrices(horizon, pricePerMwAndStep));
  }

  private static Case readAlone(Path file, @Nullable GivenPrices prices) {
    var findings = new Findings(file);
    return parse(JsonReader.read(file, findings), prices, ONLY_SCENARIO, findings);
  }

  /** Returns the case that a document describes, with the warnings so far. */
  static Case parse(
      Json.Members document, @Nullable GivenPrices prices, String defaultName, Findings findings) {
    Case.Builder system;
    if (!isPglib(document, findings)) {
      system = new UcjlReader(document, prices, findings).read(defaultName);
    } else {
      system = new PglibReader(document, prices, findings).read().scenarioName(defaultName);
    }
    findings.throwIfFaulty();
    return checked(system.warnings(findings.warnings())::build, findings);
  }

  static boolean isPglib(Json.Members document, Findings findings) {
    if (document.find("Parameters") != null || document.find("Generators") != null) {
      return false;
    }
    if (document.find("time_periods") != null || document.find("thermal_generators") != null) {
      return true;
    }
    throw findings.fatal(
        0,
        document.find("Summary") != null || document.find("Is on") != null
            ? "this is a solution; give a case file"
            : "this is not a case: it has neither \"Parameters\" and \"Generators\" (UnitCommitment.jl)"
                + " nor \"time_periods\" and \"thermal_generators\" (PGLib-UC)");
  }

  private static Case join(Case first, Path firstFile, Case later, Findings findings) {
    var firstStage = new FirstStage(first, firstFile.toString(), findings);
    return checked(() -> Scenarios.of(first, firstStage.imposeOn(later).build()), findings)
        .cases()
        .get(1);
  }

  private static Case renamed(Case system, Set<String> taken, Findings findings) {
    String name = system.scenarioName();
    for (int copy = 2; !taken.add(name); copy++) {
      name = system.scenarioName() + "-" + copy;
    }
    if (name.equals(system.scenarioName())) {
      return system;
    }
    findings.warn(
        "The name %s is taken, so this scenario is named %s; set \"Scenario name\" to choose"
            .formatted(Text.quote(system.scenarioName()), Text.quote(name)));
    return system.toBuilder().scenarioName(name).build();
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name;
  }

  private static <T> T checked(Supplier<T> model, Findings findings) {
    try {
      return model.get();
    } catch (IllegalArgumentException e) {
      throw findings.fatal(0, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }
}
