package io.gridhull.cli;

import io.gridhull.SolveOptions;
import io.gridhull.Status;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Attempt;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A command under a time limit for the whole process, from its start. From here on, Ctrl-C brings
 * that limit forward to now.
 */
final class TimedRun {
  /** Lets a small case be read, and its outcome be written, however short the limit. */
  private static final double LEAST_READING_SECONDS = 0.5;

  private final Terminal terminal;
  private final BooleanSupplier interrupted = Interruption.watch();
  private final Deadline deadline;

  TimedRun(CommandSpec command, Settings settings) {
    terminal = Terminal.of(command);
    double startupSeconds = (System.nanoTime() - Main.startNanos(command)) / 1e9;
    deadline = new Deadline(settings.limitSeconds() - startupSeconds, interrupted);
  }

  Deadline deadline() {
    return deadline;
  }

  /** Returns what was read, or says that the run ended first and returns nothing. */
  <T> Optional<T> read(Callable<T> reading) {
    Optional<T> input =
        Attempt.await(
            reading,
            () -> deadline.hasPassed() && deadline.elapsedSeconds() > LEAST_READING_SECONDS);
    if (input.isEmpty()) {
      terminal.error("The run ended while the case was being read.");
    }
    return input;
  }

  /** Returns options that end with this run. */
  SolveOptions options() {
    var options = SolveOptions.builder().cancelWhen(interrupted);
    double seconds = deadline.remainingSeconds();
    return (Double.isFinite(seconds)
            ? options.timeLimit(SearchOptions.duration(Math.max(0, seconds)))
            : options)
        .build();
  }

  /** Returns the settings of a search that leaves so many seconds for what follows it. */
  Settings leaving(double seconds, Settings settings) {
    return settings.withLimitSeconds(Math.max(0, deadline.remainingSeconds() - seconds));
  }

  ProgressDisplay display() {
    return new ProgressDisplay(terminal, deadline, interrupted);
  }

  /** Says why there is no schedule, and returns the exit status. */
  int explain(Outcome outcome) {
    boolean infeasible = outcome.status() == Status.INFEASIBLE;
    List<String> lines = new ArrayList<>();
    if (infeasible) {
      lines.add("Infeasible: no schedule meets all of the rules.");
    } else if (interrupted.getAsBoolean()) {
      lines.add("No schedule was found before the interruption.");
    } else if (outcome.reasons().isEmpty()) {
      lines.add("No schedule was found within the time limit; raise --time-limit.");
    } else {
      lines.add("No schedule was found.");
    }
    outcome.reasons().forEach(reason -> lines.add("  " + Terminal.safe(reason)));
    terminal.error(String.join("\n", lines));
    return infeasible ? ExitStatus.INFEASIBLE : ExitStatus.NO_SCHEDULE;
  }
}
