package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.compare.SideBySide;
import io.gridhull.internal.compare.SidePage;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.solve.CheckedSolution;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.PricedSolve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "diff",
    description = {
      "Set two solutions side by side.",
      "From their bounds, say in what range the true difference in cost lies."
    })
@SuppressWarnings("NullAway.Init")
final class DiffCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "FIRST",
      description = "A solution, whose case is still in place.")
  Path first;

  @Parameters(index = "1", paramLabel = "SECOND", description = "The solution to set against it.")
  Path second;

  @Option(
      names = "--case",
      paramLabel = "CASE",
      description = "For solutions that record no case: the case of both, or given twice, of each.")
  List<Path> cases = new ArrayList<>();

  @Option(
      names = "--prices",
      paramLabel = "RULE",
      description = "Find prices where a solution has none: fixed or convex-hull.")
  @Nullable PricingRule pricing;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.json",
      description = "Also write the figures as JSON.")
  @Nullable Path output;

  @Option(names = "--report", paramLabel = "OUT.html", description = Reports.PAGE_HELP)
  @Nullable Path page;

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    if (cases.size() > 2) {
      throw new InputException(
          "--case is given %d times; give it once or twice.".formatted(cases.size()));
    }
    List<Path> inputs = Stream.concat(Stream.of(first, second), cases.stream()).toList();
    Destinations.check(output, inputs);
    new Reports(page, null).check(inputs, output);
    var sides = new SideBySide(read(first, 0), read(second, 1));
    terminal.warn(sides.warnings());
    lines(sides, "First", "Second").forEach(terminal::print);
    terminal.print(sides.range.verdict());
    if (sides.first.prices == null && sides.second.prices == null && !sides.first.isMarket()) {
      terminal.note("Add --prices fixed to compare prices too.");
    }
    if (output != null) {
      AtomicFile.write(output, out -> JsonWriter.write(sides.document(), 1, out));
      terminal.note("Wrote " + output);
    }
    if (page != null) {
      new SidePage(sides, Destinations.stem(first), Destinations.stem(second)).write(page);
      terminal.note("Wrote " + page);
    }
    return ExitStatus.OK;
  }

  /** Returns the tables of two solutions, each followed by an empty line. */
  static List<String> lines(SideBySide sides, String firstName, String secondName) {
    var table = new TextTable();
    sides
        .tables()
        .forEach(
            (title, rows) -> {
              table.add(
                  Figures.label(title, sides.first.problem), firstName, secondName, "Change", "");
              for (SideBySide.Change row : rows) {
                double share = row.change() / Math.abs(row.first());
                table.add(
                    "  " + row.name(),
                    Terminal.dollars(row.first()),
                    Terminal.dollars(row.second()),
                    Terminal.dollars(row.change()),
                    Double.isFinite(share) && Math.abs(row.first()) >= 0.005
                        ? Terminal.format("%+.2f%%", Math.rint(1e4 * share) / 100 + 0.0)
                        : "");
              }
              table.add("", "", "", "", "");
            });
    return table.lines().stream().map(String::stripTrailing).toList();
  }

  private Solved read(Path file, int position) {
    SolutionReader reader = SolutionReader.open(file);
    List<Path> files =
        cases.isEmpty()
            ? reader.recordedCases()
            : List.of(cases.get(Math.min(position, cases.size() - 1)));
    if (files.isEmpty()) {
      throw new InputException(file + " does not record its case; name that with --case.");
    }
    Outcome outcome = CheckedSolution.outcome(reader.cases(files), reader, file);
    if (pricing != null && outcome.prices() == null) {
      int known = outcome.warnings().size();
      outcome =
          PricedSolve.price(
              outcome, pricing, SearchOptions.settings(0, Double.POSITIVE_INFINITY), () -> false);
      Terminal.of(spec).warn(outcome.warnings().stream().skip(known).toList());
    }
    return outcome.solved();
  }
}
