package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.simulate.DispatchRules;
import io.gridhull.internal.simulate.Sampling;
import io.gridhull.internal.simulate.Simulated;
import io.gridhull.internal.simulate.Simulator;
import io.gridhull.internal.simulate.TwoSettlement;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = {
      "Commit each day on the forecast, then dispatch on what really happened.",
      "The search options are for the day-ahead run; the time limit is for all."
    })
@SuppressWarnings("NullAway.Init")
final class SimulateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "CASE", description = "The forecast, in any format.")
  Path file;

  @Mixin CaseOptions options;
  @Mixin SolutionOutput output;
  @Mixin SearchOptions search;

  @Option(
      names = "--actual",
      paramLabel = "PATCH",
      description = "What really happened, as changes to the case; it may set a finer step.")
  @Nullable Path actual;

  @Option(
      names = "--interval",
      paramLabel = "MINUTES",
      description = "How long one dispatch holds, at least a step (default: 30).")
  double intervalMinutes = DispatchRules.USUAL.intervalMinutes();

  @Option(
      names = "--foresight",
      paramLabel = "MINUTES",
      description = "How far past its interval a dispatch sees (default: 30).")
  double foresightMinutes = DispatchRules.USUAL.foresightMinutes();

  @Option(
      names = "--quick-start",
      paramLabel = "HOURS",
      description = "Real time may start units whose minimum times are this short (default: 3).")
  double quickStartHours = DispatchRules.USUAL.quickStartHours();

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Also run real time under so many draws of forced outages.")
  int samples;

  @Option(names = "--seed", paramLabel = "S", description = "Chooses those draws (default: 0).")
  @Nullable Long seed;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run the samples and pieces on Apache Spark.")
  @Nullable String master;

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    if (seed != null && samples == 0) {
      throw new InputException("--seed needs --samples; give both or neither.");
    }
    var simulator =
        new Simulator(
            new DispatchRules(intervalMinutes, foresightMinutes, quickStartHours),
            samples,
            seed == null ? 0 : seed);
    Settings asked = search.settings();
    Settings settings =
        asked.withPieces(
            asked.pieces(), master == null ? System.getProperty("spark.master") : master);
    output.check(
        Stream.concat(options.inputs(List.of(file)).stream(), Stream.ofNullable(actual)).toList(),
        null);
    var run = new TimedRun(spec, settings);
    List<Case> cases = run.read(this::read).orElse(null);
    if (cases == null) {
      return ExitStatus.NO_SCHEDULE;
    }
    Scenarios happened = Scenarios.of(cases.get(1));
    List<String> early =
        cases.stream().flatMap(system -> system.warnings().stream()).distinct().toList();
    terminal.warn(early);
    terminal.note("Simulating " + Figures.describe(happened));
    if (samples == 0 && cases.get(0).equals(cases.get(1))) {
      terminal.note("The actual values are the forecast; give others with --actual.");
    }
    Simulated simulated;
    try (var display = run.display()) {
      simulated =
          simulator.run(
              cases.get(0),
              cases.get(1),
              run.leaving(output.writingSeconds(happened, true), settings),
              display);
    }
    Outcome outcome = simulated.actual();
    terminal.warn(outcome.warnings().stream().filter(warning -> !early.contains(warning)).toList());
    int status = outcome.audit() == null ? run.explain(outcome) : ExitStatus.OK;
    output.write(
        outcome,
        simulated::solution,
        simulated::writeReport,
        outcome.audit() == null ? List.of() : summary(simulated),
        file);
    return status;
  }

  private List<Case> read() {
    CaseQuery query = options.query(List.of(file));
    return List.of(
        CaseReader.read(query).cases().get(0),
        Simulator.readActual(query, actual == null ? null : Patch.read(actual)));
  }

  private static List<String> summary(Simulated simulated) {
    UnaryOperator<String> label = text -> Figures.label(text, simulated.actual().problem());
    List<String> lines =
        new ArrayList<>(DiffCommand.lines(simulated.sides(), "Day-ahead", "Real time"));
    var accounts = new TextTable();
    accounts.add(label.apply("All units ($)"), "");
    for (String key : new TwoSettlement(0, 0, 0, 0, 0).figures().keySet()) {
      if (key.endsWith(" ($)")) {
        accounts.add(
            "  " + key.replace(" ($)", ""),
            Terminal.dollars(
                simulated.accounts().values().stream()
                    .mapToDouble(account -> account.figures().getOrDefault(key, 0.0))
                    .sum()));
      }
    }
    lines.addAll(accounts.lines());
    Sampling.Estimates estimates = simulated.estimates();
    if (estimates != null) {
      var table = new TextTable();
      table.add(
          "With forced outages, " + Figures.count(estimates.samples(), "sample"),
          "Mean",
          "95% from",
          "to");
      estimates
          .means()
          .forEach(
              (figure, mean) ->
                  table.add(
                      "  " + label.apply(figure),
                      Terminal.dollars(mean.value()),
                      Terminal.dollars(mean.least()),
                      Terminal.dollars(mean.most())));
      lines.add("");
      lines.addAll(table.lines());
    }
    return lines;
  }
}
