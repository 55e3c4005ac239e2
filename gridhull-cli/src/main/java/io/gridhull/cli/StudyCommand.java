package io.gridhull.cli;

import io.gridhull.CaseFile;
import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.SolveOptions;
import io.gridhull.Study;
import io.gridhull.StudyCase;
import io.gridhull.internal.compare.CostRange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

  @Option(
      names = "--with",
      paramLabel = "PATCH",
      description = "A variant of the one case, to set against it. Repeatable.")
  List<Path> variants = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Begin the one case at this date, time or step.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "End it after this date or step, or at this time.")
  @Nullable String to;

  @Option(names = "--hours", paramLabel = "N", description = "End it after so many hours.")
  @Nullable Double hours;

  @Option(
      names = "--prices",
      paramLabel = "RULE",
      description = "Also find prices: fixed or convex-hull.")
  @Nullable PricingRule pricing;

  @Mixin SearchOptions search;

  @Override
  public Integer call() {
    var terminal = Terminal.of(spec);
    Study study = study();
    terminal.note(
        Terminal.format(
            "Done and unchanged: %,d of %,d cases", study.ended().size(), study.size()));
    if (study.ended().size() < study.size()) {
      run(study, terminal);
    }
    List<StudyCase> ended = study.ended();
    print(ended, terminal);
    if (ended.size() == study.size() && !variants.isEmpty()) {
      compare(ended, terminal);
    }
    terminal.note("Wrote " + study.table());
    int status = ended.stream().mapToInt(StudyCommand::status).max().orElse(ExitStatus.OK);
    if (ended.size() < study.size()) {
      terminal.error("The study was interrupted; run the same command again to go on.");
      return Math.max(status, ExitStatus.NO_SCHEDULE);
    }
    return status;
  }

  private Study study() {
    SolveOptions.Builder options = search.options().cancelWhen(Interruption.watch());
    Optional.ofNullable(pricing).ifPresent(options::prices);
    if (variants.isEmpty() && from == null && to == null && hours == null) {
      return Study.of(inputs, output, options.build());
    }
    if (inputs.size() > 1) {
      throw new InputException("--with, --from, --to and --hours go with one case; give only one.");
    }
    CaseFile base = CaseFile.of(inputs.get(0));
    base = from == null ? base : base.from(from);
    base = to == null ? base : base.to(to);
    return Study.ofVariants(
        hours == null ? base : base.hours(hours), variants, output, options.build());
  }

  private static void compare(List<StudyCase> ended, Terminal terminal) {
    StudyCase base = ended.get(0);
    var table = new TextTable();
    table.add("Against " + base.name(), "Difference ($)", "At least", "At most", "Proven?");
    for (StudyCase variant : ended.subList(1, ended.size())) {
      double cost = variant.cost().orElse(Double.NaN);
      var range =
          CostRange.between(
              base.cost().orElse(Double.NaN),
              base.bound().orElse(Double.NaN),
              cost,
              variant.bound().orElse(Double.NaN));
      table.add(
          variant.name(),
          Terminal.dollars(cost - base.cost().orElse(Double.NaN)),
          Terminal.dollars(range.least()),
          Terminal.dollars(range.most()),
          range.includesZero() ? "no, may be zero" : "yes");
    }
    terminal.print("");
    table.lines().forEach(terminal::print);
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
