package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.pglib.PglibReader;
import io.gridhull.internal.io.rts.RtsReader;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.model.Case;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One case in JSON, after its patches and its stretch.
 *
 * @param fingerprint of the tree before those
 * @param assumptions what the format's reader assumed
 */
public record CaseTree(
    CaseFormat format, Json.Members document, long fingerprint, List<String> assumptions) {

  /** Reads one of a query's files. A PGLib-UC file stays in its own keys unless it must change. */
  public static CaseTree read(Path file, CaseQuery query, Findings findings) {
    CaseFormat format = CaseFormat.of(file);
    var draft = new CaseDraft(findings);
    Json.Members document = format.read(file, query, draft);
    long fingerprint = Trees.fingerprint(document);
    MarketPrices prices = query.prices();
    if (isPglib(document, findings)) {
      if (query.patches().isEmpty() && query.stretch().isWhole()) {
        return new CaseTree(CaseFormat.PGLIB, document, fingerprint, List.of());
      }
      format = CaseFormat.PGLIB;
      document = fromPglib(document, findings);
    }
    List<StatedHorizon> stages = new ArrayList<>(List.of(StatedHorizon.of(document)));
    if (query.realTime()) {
      stages.add(0, RtsReader.dayAhead(file, stages.get(0)));
    }
    var patcher = new Patcher(document, findings);
    for (Patch patch : query.patches()) {
      stages.add(StatedHorizon.of(patcher.apply(patch)));
    }
    document = query.patches().isEmpty() ? document : patcher.finish();
    if (prices == null) {
      document = new Retiming(stages, file, findings).apply(document, query.stretch());
    } else {
      document = PriceMatching.apply(document, prices, file, findings);
    }
    return new CaseTree(format, document, fingerprint, draft.assumptions());
  }

  private static Json.Members fromPglib(Json.Members document, Findings findings) {
    Case.Builder system = new PglibReader(document, null, findings).read();
    findings.throwIfFaulty();
    return CaseWriter.document(system.build());
  }

  /** Returns whether a tree has PGLib-UC's keys, and refuses one that is no case at all. */
  public static boolean isPglib(Json.Members document, Findings findings) {
    if (document.find("Parameters") != null || document.find("Generators") != null) {
      return false;
    }
    if (document.find("time_periods") != null || document.find("thermal_generators") != null) {
      return true;
    }
    throw findings.fatal(
        0,
        document.find("Summary") != null || document.find("Is on") != null
            ? "this is a solution; give a case file"
            : "this is not a case: it has neither \"Parameters\" and \"Generators\" (UnitCommitment.jl)"
                + " nor \"time_periods\" and \"thermal_generators\" (PGLib-UC)");
  }
}
