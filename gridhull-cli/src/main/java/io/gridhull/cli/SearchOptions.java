package io.gridhull.cli;

import io.gridhull.Formulation;
import io.gridhull.InputException;
import io.gridhull.Method;
import io.gridhull.SolveOptions;
import io.gridhull.Solver;
import io.gridhull.internal.solve.Settings;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code solve} and {@code study} share. */
final class SearchOptions {
  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "Stop once the cost is proven this close to the least (default: 0.001).")
  double gap = Settings.DEFAULT_GAP;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop with the best schedule so far (default: none).")
  double limitSeconds = Double.POSITIVE_INFINITY;

  @Option(names = "--threads", paramLabel = "N", description = "The cores to use (default: all).")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (the default), decomposition or mip.")
  Method method = Method.AUTO;

  @Option(
      names = "--formulation",
      paramLabel = "NAME",
      description = "The rows of any MIP: basic, tight, strong or extended.")
  @Nullable Formulation formulation;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "The solver of any MIP: highs or scip.")
  @Nullable Solver solver;

  @Option(
      names = "--window",
      paramLabel = "HOURS",
      description = "Solve in rolling windows of this length (default: by the horizon's).")
  @Nullable Double windowHours;

  @Option(
      names = "--lookahead",
      paramLabel = "HOURS",
      description = "How far each window sees past its end (default: one more window).")
  @Nullable Double lookaheadHours;

  @Option(
      names = "--pieces",
      paramLabel = "N",
      description = "Solve so many stretches of a long horizon at once (default: by its length).")
  @Nullable Integer pieces;

  /** Returns the settings of a command that has only these two options, once they are checked. */
  static Settings settings(double gap, double limitSeconds) {
    var options = new SearchOptions();
    options.gap = gap;
    options.limitSeconds = limitSeconds;
    return options.settings();
  }

  Settings settings() {
    if (windowHours == null && lookaheadHours != null) {
      throw new InputException("--lookahead needs --window; give both or neither.");
    }
    if (pieces != null && pieces < 1) {
      throw new InputException("--pieces is " + pieces + "; use 1 to 1000.");
    }
    return new Settings(
        gap,
        limitSeconds,
        threads,
        method,
        formulation,
        solver,
        Objects.requireNonNullElse(windowHours, Double.POSITIVE_INFINITY),
        windowHours == null ? 0 : Objects.requireNonNullElse(lookaheadHours, windowHours),
        Objects.requireNonNullElse(pieces, 0),
        null);
  }

  /** Returns the same settings as options of the API. */
  SolveOptions.Builder options() {
    Settings checked = settings();
    var options = SolveOptions.builder().gap(gap).threads(threads).method(method);
    Optional.ofNullable(formulation).ifPresent(options::formulation);
    Optional.ofNullable(solver).ifPresent(options::solver);
    Optional.ofNullable(pieces).ifPresent(options::pieces);
    if (Double.isFinite(limitSeconds)) {
      options.timeLimit(duration(limitSeconds));
    }
    if (Double.isFinite(checked.windowHours())) {
      options.window(
          duration(3600 * checked.windowHours()), duration(3600 * checked.lookaheadHours()));
    }
    return options;
  }

  static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
