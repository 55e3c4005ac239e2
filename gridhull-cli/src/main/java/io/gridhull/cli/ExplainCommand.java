package io.gridhull.cli;

import io.gridhull.Question;
import io.gridhull.internal.io.solution.SolutionReader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "explain",
    customSynopsis = "gridhull explain [CASE...] SOLUTION --at TIME-OR-STEP [OPTIONS]",
    description =
        "Say what sets the price in one step, and why a unit is on, off or held at a limit.")
@SuppressWarnings("NullAway.Init")
final class ExplainCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--at",
      required = true,
      paramLabel = "TIME-OR-STEP",
      description = "A time (2026-01-12T18:00, or 18:00), or a step counted from 1.")
  String at;

  @Option(
      names = "--bus",
      paramLabel = "NAME",
      description = "Whose price (default: the unit's bus, or else the dearest).")
  String bus = "";

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "A generator or storage unit to explain.")
  String unit = "";

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "Of several case files (default: the likeliest).")
  String scenario = "";

  @Option(
      names = "--node",
      paramLabel = "N",
      description = "Of a scenario tree (default: the step's likeliest).")
  @Nullable Integer node;

  @Mixin SolvedFiles files;

  @Override
  public Integer call() {
    Question question = Question.at(at).bus(bus).unit(unit).scenario(scenario);
    files
        .result(SolutionReader.open(files.solution()))
        .explain(node == null ? question : question.node(node))
        .forEach(Terminal.of(spec)::print);
    return ExitStatus.OK;
  }
}
