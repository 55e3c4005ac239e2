package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.study.Crew;
import io.gridhull.internal.study.Study;
import io.gridhull.internal.study.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "study",
    description = {
      "Solve many cases side by side into one folder.",
      "Run again, it skips what is done and unchanged. The time limit is for each case."
    })
@SuppressWarnings("NullAway.Init")
final class StudyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "CASE", description = "Case files, or folders of them.")
  List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "For a solution per case, and results.csv.")
  Path output;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Solve on Apache Spark, as in local[2] or spark://host:7077.")
  @Nullable String master;

  @Mixin SearchOptions search;

  @Override
  public Integer call() throws IOException, InterruptedException {
    var terminal = Terminal.of(spec);
    Settings settings = search.settings();
    var study = new Study(inputs, output, settings);
    int skipped = study.entries().size();
    terminal.note(Terminal.format("Done and unchanged: %,d of %,d cases", skipped, study.size()));
    if (skipped < study.size()) {
      int[] count = {skipped};
      try (Crew crew = crew(settings)) {
        study.run(
            crew,
            Interruption.watch(),
            entry ->
                terminal.note(
                    Terminal.format(
                        "[%d/%d] %s: %s",
                        ++count[0], study.size(), entry.name(), entry.verdict().kind().label())));
      }
    }
    List<Study.Entry> entries = study.entries();
    print(entries, terminal);
    terminal.note("Wrote " + study.table());
    int status = entries.stream().mapToInt(e -> status(e.verdict())).max().orElse(ExitStatus.OK);
    if (entries.size() < study.size()) {
      terminal.error("The study was interrupted; run the same command again to go on.");
      return Math.max(status, ExitStatus.NO_SCHEDULE);
    }
    return status;
  }

  /** {@code spark-submit} passes its own master on in a system property. */
  private Crew crew(Settings settings) {
    String url = master == null ? System.getProperty("spark.master") : master;
    if (url == null) {
      return Crew.local(settings.threads());
    }
    if (spec.commandLine().getParseResult().hasMatchedOption("--threads")) {
      Terminal.of(spec)
          .warn(
              List.of(
                  "--threads has no effect on Spark, which solves a case on each of its cores."));
    }
    return ServiceLoader.load(Crew.Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--master needs Spark, which this installation lacks; use ./gridhull in a"
                        + " clone, or give gridhull-spark.jar to spark-submit."))
        .connect(url);
  }

  private static void print(List<Study.Entry> entries, Terminal terminal) {
    var table = new TextTable();
    table.add("Case", "Status", "Cost ($)", "Gap", "Time (s)");
    for (Study.Entry entry : entries) {
      Verdict verdict = entry.verdict();
      table.add(
          entry.name(),
          verdict.kind().label(),
          Terminal.dollars(verdict.cost()),
          Terminal.percent(verdict.gap()),
          Double.isFinite(verdict.seconds()) ? Terminal.format("%.2f", verdict.seconds()) : "-");
    }
    table.lines().forEach(terminal::print);
    for (Study.Entry entry : entries) {
      if (status(entry.verdict()) != ExitStatus.OK && !entry.verdict().message().isEmpty()) {
        terminal.error(Terminal.safe(entry.name()) + ": " + entry.verdict().message());
      }
    }
  }

  private static int status(Verdict verdict) {
    return switch (verdict.kind()) {
      case OPTIMAL, FEASIBLE -> ExitStatus.OK;
      case INVALID -> ExitStatus.BAD_INPUT;
      case INFEASIBLE -> ExitStatus.INFEASIBLE;
      case UNKNOWN -> ExitStatus.NO_SCHEDULE;
      case FAILED -> ExitStatus.FAULT;
    };
  }
}
