package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.model.Horizon;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;

/** Puts a plant's series on the steps of its prices: by time if the plant's file says enough. */
final class PriceMatching {
  private static final double SLACK = 1e-6;

  private final MarketPrices prices;
  private final Horizon horizon;
  private final StatedHorizon stated;
  private final boolean statesStep;
  private final Findings findings;

  private PriceMatching(Json.Members document, MarketPrices prices, Findings findings) {
    this.prices = prices;
    this.findings = findings;
    horizon = prices.horizon();
    stated = StatedHorizon.of(document);
    statesStep = Trees.object(document, "Parameters").find("Time step (min)") != null;
  }

  static Json.Members apply(
      Json.Members document, MarketPrices prices, Path caseFile, Findings findings) {
    var matching = new PriceMatching(document, prices, findings);
    Json.Members market = Trees.object(document, "Market");
    // The price file replaces the case's own prices, whatever their length.
    Json.Members rest =
        market.find("Energy price ($/MW)") == null
            ? document
            : Trees.with(
                document,
                "Market",
                Trees.with(market, "Energy price ($/MW)", new Json.Real(0, market.line())));
    Json.Members matched = new SeriesWalk(caseFile, matching::match).walk(rest);
    Patch others = prices.others();
    if (others != null) {
      matching.check(matched, others.content());
      var patcher = new Patcher(matched, findings);
      patcher.apply(others);
      matched = patcher.finish();
    }
    Json.Members parameters = Trees.object(matched, "Parameters");
    return prices.currency().isEmpty() || parameters.find("Currency") != null
        ? matched
        : Trees.with(
            matched,
            "Parameters",
            Trees.with(parameters, "Currency", new Json.Word(prices.currency(), 0)));
  }

  /** Refuses further prices whose unit the case leaves in doubt. */
  private void check(Json.Members document, Json.Members others) {
    Json hourly = Trees.object(document, "Parameters").find("Rates are hourly?");
    if (others.find("Market") != null
        && stated.stepMinutes() != 60
        && (hourly == null || hourly.asFlag() != 1)) {
      throw findings.fatal(
          0,
          "reserve prices from a file are per hour, and the case's rates per step; state those per hour, and set \"Rates are hourly?\" to true");
    }
    Trees.object(others, "Fuels")
        .byKey()
        .forEach(
            (fuel, change) -> {
              Json own = Trees.object(document, "Fuels").find(fuel);
              if (own instanceof Json.Members keys
                  && change instanceof Json.Members price
                  && price.find("Price") != null
                  && keys.byKey().keySet().stream()
                      .noneMatch(key -> Text.fold(key).startsWith("price("))) {
                throw findings.fatal(
                    own.line(),
                    "the file of prices for %s names no unit; give the fuel a \"Price ($/MMBtu)\", \"Price ($/GJ)\" or \"Price ($/MWh)\" of 0 to say which"
                        .formatted(Text.quote(fuel)));
              }
            });
  }

  private Json match(String key, Json list) {
    int length = SeriesWalk.length(list);
    double width = horizon.stepMinutes() / stated.stepMinutes();
    if (!(width > 0 && Double.isFinite(width))) {
      return list;
    }
    boolean timed =
        stated.steps() > 0 ? length == stated.steps() : statesStep || stated.start() != null;
    if (!timed && length == prices.allSteps()) {
      return SeriesWalk.resample(list, prices.skipped(), 1, horizon.steps());
    }
    if (!timed && Math.abs(length - prices.allSteps() * width) > SLACK) {
      return list;
    }
    double first = offset(length, width);
    if (first < -SLACK || first + horizon.steps() * width > length + SLACK) {
      findings.fault(
          list.line(),
          "%s has %d values of %s minutes%s, which do not cover the %d prices of %s minutes%s; give more values, or fewer prices with --from and --to"
              .formatted(
                  Text.quote(key),
                  length,
                  Text.number(stated.stepMinutes()),
                  stated.start() == null ? "" : " from " + stated.label(0),
                  horizon.steps(),
                  Text.number(horizon.stepMinutes()),
                  horizon.start().map(start -> " from " + start.toLocalDateTime()).orElse("")));
      return new Json.Real(0, list.line());
    }
    if (stated.start() == null && length > prices.allSteps() * width + SLACK) {
      findings.warn(
          "The case's series last longer than the prices, and are taken to begin with them; give the case a \"Start time\" to be sure");
    }
    return SeriesWalk.resample(list, Math.max(0, first), width, horizon.steps());
  }

  /** Without dates a series begins with the price files, unless it is as long as the stretch. */
  private double offset(int length, double width) {
    ZonedDateTime own = stated.start();
    ZonedDateTime start = horizon.start().orElse(null);
    if (own != null && start != null) {
      ZonedDateTime origin =
          stated.zoned() && horizon.hasTimeZone() ? own : own.withZoneSameLocal(start.getZone());
      return (double) Duration.between(origin, start).toSeconds() / 60 / stated.stepMinutes();
    }
    return Math.abs(length - horizon.steps() * width) < SLACK ? 0 : prices.skipped() * width;
  }
}
