package io.gridhull.cli;

import io.gridhull.Study;
import io.gridhull.StudyCase;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
  public Integer call() {
    var terminal = Terminal.of(spec);
    var study = Study.of(inputs, output, search.options().cancelWhen(Interruption.watch()).build());
    terminal.note(
        Terminal.format(
            "Done and unchanged: %,d of %,d cases", study.ended().size(), study.size()));
    if (study.ended().size() < study.size()) {
      run(study, terminal);
    }
    List<StudyCase> ended = study.ended();
    print(ended, terminal);
    terminal.note("Wrote " + study.table());
    int status = ended.stream().mapToInt(StudyCommand::status).max().orElse(ExitStatus.OK);
    if (ended.size() < study.size()) {
      terminal.error("The study was interrupted; run the same command again to go on.");
      return Math.max(status, ExitStatus.NO_SCHEDULE);
    }
    return status;
  }

  /** {@code spark-submit} passes its own master on in a system property. */
  private void run(Study study, Terminal terminal) {
    int[] count = {study.ended().size()};
    Consumer<StudyCase> listener =
        done ->
            terminal.note(
                Terminal.format(
                    "[%d/%d] %s: %s", ++count[0], study.size(), done.name(), label(done)));
    String url = master == null ? System.getProperty("spark.master") : master;
    if (url == null) {
      study.run(listener);
      return;
    }
    if (spec.commandLine().getParseResult().hasMatchedOption("--threads")) {
      terminal.warn(
          List.of("--threads has no effect on Spark, which solves a case on each of its cores."));
    }
    study.runOnSpark(url, listener);
  }

  private static String label(StudyCase done) {
    return done.ending().name().toLowerCase(Locale.ROOT);
  }

  private static void print(List<StudyCase> ended, Terminal terminal) {
    var table = new TextTable();
    table.add("Case", "Status", "Cost", "Gap", "Time (s)");
    for (StudyCase done : ended) {
      table.add(
          done.name(),
          label(done),
          Terminal.dollars(done.cost().orElse(Double.NaN)),
          Terminal.percent(done.gap().orElse(Double.NaN)),
          done.seconds().isPresent() ? Terminal.format("%.2f", done.seconds().getAsDouble()) : "-");
    }
    table.lines().forEach(terminal::print);
    for (StudyCase done : ended) {
      if (status(done) != ExitStatus.OK && !done.message().isEmpty()) {
        terminal.error(Terminal.safe(done.name()) + ": " + done.message());
      }
    }
  }

  private static int status(StudyCase done) {
    return switch (done.ending()) {
      case OPTIMAL, FEASIBLE -> ExitStatus.OK;
      case INVALID -> ExitStatus.BAD_INPUT;
      case INFEASIBLE -> ExitStatus.INFEASIBLE;
      case UNKNOWN -> ExitStatus.NO_SCHEDULE;
      case FAILED -> ExitStatus.FAULT;
    };
  }
}
