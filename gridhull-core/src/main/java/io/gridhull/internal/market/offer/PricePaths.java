package io.gridhull.internal.market.offer;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.CaseTree;
import io.gridhull.internal.io.cases.MarketPrices;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.tree.PathFile;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A portfolio, and the paths that the price of energy may take.
 *
 * @param perMwh by path and step
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PricePaths(Case portfolio, double[][] perMwh, double[] probabilities) {
  /** The steps of markets, in minutes. */
  private static final List<Double> USUAL_STEPS = List.of(60.0, 30.0, 15.0, 5.0);

  /**
   * Reads both. The paths cover the case's horizon on its own step or a usual one, and a day may be
   * an hour longer or shorter.
   */
  public static PricePaths read(CaseQuery query, Path pathFile) {
    Path caseFile = query.files().get(0);
    MarketPrices given = query.prices();
    if (given != null) {
      var paths = PathFile.readWeighted(pathFile, List.of(given.horizon().steps()));
      return new PricePaths(
          CaseReader.read(query).cases().get(0), paths.byPath(), paths.probabilities());
    }
    var findings = new Findings(caseFile);
    var stated = StatedHorizon.of(CaseTree.read(caseFile, query, findings).document());
    findings.throwIfFaulty();
    Map<Integer, Double> minutesByLength = lengths(stated);
    var paths = PathFile.readWeighted(pathFile, List.copyOf(minutesByLength.keySet()));
    int steps = paths.byPath()[0].length;
    Horizon horizon = Horizon.chain(steps, Objects.requireNonNull(minutesByLength.get(steps)));
    ZonedDateTime start = stated.start();
    if (start != null) {
      horizon =
          stated.zoned() ? horizon.withStart(start) : horizon.withStart(start.toLocalDateTime());
    }
    Case portfolio =
        CaseReader.read(query.withPrices(MarketPrices.of(horizon, Series.of(0)))).cases().get(0);
    return new PricePaths(portfolio, paths.byPath(), paths.probabilities());
  }

  private static Map<Integer, Double> lengths(StatedHorizon stated) {
    double minutes = stated.steps() > 0 ? stated.steps() * stated.stepMinutes() : 1440;
    Map<Integer, Double> lengths = new LinkedHashMap<>();
    for (double span :
        minutes == 1440 ? List.of(minutes, minutes - 60, minutes + 60) : List.of(minutes)) {
      Stream.concat(Stream.of(stated.stepMinutes()), USUAL_STEPS.stream())
          .filter(step -> step > 0 && Math.abs(span / step - Math.rint(span / step)) < 1e-6)
          .forEach(step -> lengths.putIfAbsent((int) Math.rint(span / step), step));
    }
    return lengths;
  }

  public int count() {
    return perMwh.length;
  }

  /** Returns what one MW earns in a step of a path. */
  double perStep(int path, int step) {
    return perMwh[path][step] * portfolio.horizon().stepMinutes() / 60;
  }

  /** Returns the market of one path. */
  Scenarios market(int path) {
    return at(
        Series.of(
            IntStream.range(0, perMwh[path].length).mapToDouble(t -> perStep(path, t)).toArray()));
  }

  Scenarios at(Series pricePerStep) {
    return Scenarios.of(portfolio.toBuilder().marketPrice(pricePerStep).build());
  }

  /** Returns the paths in rising order of their price at a step. */
  List<Integer> byPrice(int step) {
    return IntStream.range(0, count())
        .boxed()
        .sorted(Comparator.comparingDouble(s -> perMwh[s][step]))
        .toList();
  }
}
