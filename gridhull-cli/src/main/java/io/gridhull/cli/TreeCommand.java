package io.gridhull.cli;

import io.gridhull.internal.tree.TreeMaker;
import io.gridhull.model.Horizon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "tree",
    customSynopsis = {
      "gridhull tree CASE --branching N,N... [--error SHARE] [OPTIONS]",
      "       gridhull tree CASE --paths CSV --scenarios N [OPTIONS]"
    },
    description = "Turn an ordinary case into one with a scenario tree.")
@SuppressWarnings("NullAway.Init")
final class TreeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "CASE", description = "The case, in any format.")
  Path caseFile;

  @Mixin CaseOptions options;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.json",
      description = "The new case file (default: standard output).")
  @Nullable Path output;

  @Option(
      names = "--vary",
      paramLabel = "NAME",
      description =
          "What is uncertain: load, price or a profiled unit; may be repeated (default: load, or price in a case with a market).")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--branching",
      split = ",",
      paramLabel = "N",
      description = "The number of ways at each branching, such as 3,2,2.")
  List<Integer> branching = new ArrayList<>();

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "STEP",
      description = "The step at which each branching shows (default: evenly from step 2).")
  List<Integer> firstSteps = new ArrayList<>();

  @Option(
      names = "--error",
      paramLabel = "SHARE",
      description = "The forecast error's standard deviation in the last step (default: 0.05).")
  double error = 0.05;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the errors (default: 1).")
  long seed = 1;

  @Option(
      names = "--paths",
      paramLabel = "CSV",
      description = "Sampled paths to reduce, one in each column or in each row.")
  @Nullable Path paths;

  @Option(
      names = "--scenarios",
      paramLabel = "N",
      description = "The number of scenarios to reduce the paths to.")
  int scenarios;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    var maker = new TreeMaker(options.query(List.of(caseFile)), varied);
    Horizon tree =
        paths == null
            ? maker.branch(branching, firstSteps, error, seed)
            : maker.reduce(paths, scenarios);
    var terminal = Terminal.of(spec);
    terminal.warn(maker.warnings());
    Destinations.write(output, spec, maker::writeTo);
    terminal.note(
        Terminal.format(
            "Scenarios: %,d. Nodes: %,d. Steps: %,d.",
            TreeMaker.scenarios(tree), tree.nodes(), tree.steps()));
    return ExitStatus.OK;
  }

  private void checkOptions() throws IOException {
    if ((paths == null) == branching.isEmpty() || (paths != null) != isGiven("--scenarios")) {
      throw usage("Give either --branching, or --paths with --scenarios.");
    }
    for (String option : List.of("--at", "--error", "--seed")) {
      if (paths != null && isGiven(option)) {
        throw usage(option + " goes with --branching, not with --paths.");
      }
    }
    Destinations.check(
        output, options.inputs(paths == null ? List.of(caseFile) : List.of(caseFile, paths)));
  }

  private boolean isGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
