package io.gridhull.cli;

import static io.gridhull.cli.Terminal.dollars;

import io.gridhull.internal.market.offer.OfferCurves;
import io.gridhull.internal.market.offer.PricePaths;
import io.gridhull.internal.market.offer.Risk;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Settings;
import io.gridhull.model.Horizon;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "offer",
    description = "Turn scenarios of the price into an offer curve for each step.")
@SuppressWarnings("NullAway.Init")
final class OfferCommand implements Callable<Integer> {
  /** The share of a time limit that is left for checking and writing. */
  private static final double WRITING_SHARE = 0.05;

  /**
   * Unless the user says how good or how long, the last tenths of a percent are not worth waiting
   * for.
   */
  private static final double USUAL_PROOF_SECONDS = 4;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PLANT", description = "The plants, which offer together.")
  Path caseFile;

  @Option(
      names = "--paths",
      required = true,
      paramLabel = "CSV",
      description = "Prices per MWh, with one scenario in each column or in each row.")
  Path pathFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.csv",
      description = "The curves (default: standard output).")
  @Nullable Path output;

  @Option(
      names = "--risk-weight",
      paramLabel = "SHARE",
      description = "The weight on the worst scenarios' profit, from 0 to 1 (default: 0).")
  double riskWeight;

  @Option(
      names = "--risk-level",
      paramLabel = "SHARE",
      description = "Which scenarios are the worst: 0.95, the default, takes 5%%.")
  double riskLevel = 0.95;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "Stop once the curves are proven this close to the best (default: 0.001).")
  double gap = Settings.DEFAULT_GAP;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop with the best curves so far (default: none).")
  double limitSeconds = Double.POSITIVE_INFINITY;

  @Mixin CaseOptions options;

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    var risk = new Risk(riskWeight, riskLevel);
    var run = new TimedRun(spec, SearchOptions.settings(gap, limitSeconds));
    Destinations.check(output, options.inputs(List.of(caseFile, pathFile)));
    Optional<PricePaths> paths =
        run.read(() -> PricePaths.read(options.query(List.of(caseFile)), pathFile));
    if (paths.isEmpty()) {
      return ExitStatus.NO_SCHEDULE;
    }
    terminal.warn(paths.get().portfolio().warnings());
    OfferCurves curves;
    try {
      Deadline whole = run.deadline();
      curves =
          OfferCurves.find(
              paths.get(),
              risk,
              gap,
              isGiven("--gap") || isGiven("--time-limit") ? limitSeconds : USUAL_PROOF_SECONDS,
              new Deadline((1 - WRITING_SHARE) * whole.remainingSeconds(), whole::hasPassed));
    } catch (OfferCurves.Missing missing) {
      terminal.error(
          missing.infeasible
              ? "Infeasible: no schedule meets all of the rules; self-schedule says why."
              : "No curves were found within the time limit; raise --time-limit.");
      return missing.infeasible ? ExitStatus.INFEASIBLE : ExitStatus.NO_SCHEDULE;
    }
    Destinations.write(output, spec, out -> write(curves, out));
    summary(curves).forEach(output == null ? terminal::note : terminal::print);
    if (output != null) {
      terminal.note("Wrote " + output);
    }
    return ExitStatus.OK;
  }

  private boolean isGiven(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** No cell holds a user's text, so none needs quoting. */
  private static void write(OfferCurves curves, Writer out) throws IOException {
    Horizon horizon = curves.paths().portfolio().horizon();
    out.write("step,time,price_per_mwh,quantity_mw\n");
    for (OfferCurves.Point point : curves.points()) {
      int t = point.step();
      String time =
          horizon.start().isPresent()
              ? horizon.timestamps().get(t)
              : plain(t * horizon.stepMinutes() / 60);
      out.write(
          String.join(
                  ",",
                  Integer.toString(t + 1),
                  time,
                  BigDecimal.valueOf(point.pricePerMwh()).stripTrailingZeros().toPlainString(),
                  plain(point.quantityMw()))
              + "\n");
    }
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value)
        .setScale(6, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private List<String> summary(OfferCurves curves) {
    Horizon horizon = curves.paths().portfolio().horizon();
    var table = new TextTable();
    table.add(
        "Profit",
        "Expected",
        "Worst",
        "Mean of worst " + Figures.number(100 * (1 - riskLevel)) + "%");
    BiConsumer<String, Risk.Profits> add =
        (name, of) ->
            table.add(name, dollars(of.expected()), dollars(of.worst()), dollars(of.atRisk()));
    add.accept("Offer curves", curves.offer());
    add.accept("One fixed schedule", curves.fixed());
    curves.foresight().ifPresent(profits -> add.accept("Perfect foresight", profits));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "%s, %s of %s min"
                    .formatted(
                        Figures.count(curves.paths().count(), "scenario"),
                        Figures.count(horizon.steps(), "step"),
                        Figures.number(horizon.stepMinutes())),
                ""));
    lines.addAll(table.lines());
    double reached = curves.offer().blend();
    if (curves.bound() - reached > 1.2 * gap * Math.abs(reached) + 0.01) {
      lines.add(
          Double.isFinite(curves.bound())
              ? "The objective is %s, and at most %s is possible; give --gap or --time-limit to search for longer."
                  .formatted(dollars(reached), dollars(curves.bound()))
              : "The run ended before the curves were proven good.");
    }
    return lines;
  }
}
