package io.gridhull.internal.io;

import io.gridhull.InputException;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.CaseTree;
import io.gridhull.internal.io.cases.MarketPrices;
import io.gridhull.internal.io.cases.SourceNote;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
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
 * Reads cases in every format, told apart by content. Every method throws an {@link InputException}
 * that lists all faults found.
 */
public final class CaseReader {
  public static final String ONLY_SCENARIO = "s1";

  /** A problem, and the tree from which each of its cases was built. */
  public record Loaded(Scenarios problem, List<CaseTree> trees) {}

  private CaseReader() {}

  public static Case read(Path file) {
    return read(CaseQuery.of(file)).cases().get(0);
  }

  public static Scenarios read(List<Path> files) {
    return read(CaseQuery.of(files));
  }

  /**
   * Reads one case, or the scenarios of a two-stage problem. With several files, each warning
   * begins with its file.
   */
  public static Scenarios read(CaseQuery query) {
    return load(query).problem();
  }

  public static Loaded load(CaseQuery query) {
    List<Path> files = query.files();
    if (files.isEmpty()) {
      throw new InputException("There is no case file; give at least one.");
    }
    List<Case> cases = new ArrayList<>();
    List<CaseTree> trees = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(SolutionTable.SUMMARY));
    for (Path file : files) {
      try {
        var findings = new Findings(file);
        CaseTree tree = CaseTree.read(file, query, findings);
        trees.add(tree);
        Case system =
            parse(
                tree.document(),
                query.prices(),
                files.size() == 1 ? ONLY_SCENARIO : stem(file),
                findings);
        if (files.size() == 1) {
          cases.add(system);
        } else if (refusals.isEmpty()) {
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
    String source = SourceNote.text(query, trees.stream().map(CaseTree::fingerprint).toList());
    return new Loaded(
        Scenarios.of(
            cases.stream().map(system -> system.toBuilder().source(source).build()).toList()),
        trees);
  }

  /**
   * Reads a case whose plants sell at the given prices. The horizon, with its step and timestamps,
   * takes the place of the file's, whose rates are rescaled to that step. The file needs no {@code
   * Market} section.
   *
   * @param pricePerMwAndStep what one MW earns in each step
   */
  public static Case readAtPrices(Path file, Horizon horizon, Series pricePerMwAndStep) {
    return read(CaseQuery.of(file).withPrices(MarketPrices.of(horizon, pricePerMwAndStep)))
        .cases()
        .get(0);
  }

  /** Returns the case that a document describes, with the warnings so far. */
  private static Case parse(
      Json.Members document, @Nullable MarketPrices market, String defaultName, Findings findings) {
    GivenPrices prices = market == null ? null : market.energy();
    Case.Builder system =
        CaseTree.isPglib(document, findings)
            ? new PglibReader(document, prices, findings).read().scenarioName(defaultName)
            : new UcjlReader(document, prices, findings).read(defaultName);
    findings.throwIfFaulty();
    List<String> warnings = new ArrayList<>(market == null ? List.of() : market.warnings());
    warnings.addAll(findings.warnings());
    return checked(system.warnings(warnings)::build, findings);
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
