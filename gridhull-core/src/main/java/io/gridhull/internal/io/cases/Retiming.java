package io.gridhull.internal.io.cases;

import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a tree's series on the steps that patches and a stretch ask for. */
final class Retiming {
  private final Findings findings;
  private final Path caseFile;

  /** The horizons that the tree has had, the last of which counts. */
  private final List<StatedHorizon> stages;

  private final StatedHorizon whole;

  Retiming(List<StatedHorizon> stages, Path caseFile, Findings findings) {
    this.findings = findings;
    this.caseFile = caseFile;
    this.stages = stages;
    whole = stages.get(stages.size() - 1);
  }

  /** A faulty horizon is left for the reader to refuse. */
  Json.Members apply(Json.Members document, Stretch stretch) {
    boolean restepped =
        stages.stream().anyMatch(stage -> stage.stepMinutes() != whole.stepMinutes());
    if (whole.steps() == 0 || (stretch.isWhole() && !restepped)) {
      return document;
    }
    Stretch.Steps picked =
        stretch.select(whole.steps(), whole.stepMinutes(), whole.clock(), caseFile.toString());
    if (picked.clipped()) {
      throw stretch.outside(whole.steps(), whole.clock(), caseFile.toString());
    }
    int first = picked.first();
    int end = picked.end();
    Json.Members cut =
        document.find("Scenario tree") instanceof Json.Members tree
            ? prune(document, tree, first, end)
            : new SeriesWalk(caseFile, (key, list) -> resample(list, first, end)).walk(document);
    if (restepped) {
      cut = withHourlyRates(cut);
    }
    if (end - first < whole.steps()) {
      cut = new PeriodBounds(whole, first, end, findings).cut(cut);
    }
    if (first > 0) {
      findings.warn(
          "The stretch begins at %s from the case's own initial state: %s"
              .formatted(
                  whole.start() == null ? "step " + (first + 1) : whole.label(first),
                  initialState(cut)));
    }
    return whole.part(first, end).putInto(cut);
  }

  /** A list belongs to the latest horizon that has as many steps. */
  private Json resample(Json list, int first, int end) {
    int length = SeriesWalk.length(list);
    for (int s = stages.size() - 1; s >= 0; s--) {
      StatedHorizon stage = stages.get(s);
      if (stage.steps() == length && Math.abs(stage.minutes() - whole.minutes()) < 1e-6) {
        double width = whole.stepMinutes() / stage.stepMinutes();
        return SeriesWalk.resample(list, first * width, width, end - first);
      }
    }
    return list;
  }

  private Json.Members withHourlyRates(Json.Members document) {
    Json.Members parameters = Trees.object(document, "Parameters");
    Json hourly = parameters.find("Rates are hourly?");
    if (hourly != null && hourly.asFlag() == 1) {
      return document;
    }
    if (stages.get(0).stepMinutes() != 60) {
      throw findings.fatal(
          0,
          "a patch changes the step, and the case's ramps and costs count per step; state them per hour, and set \"Rates are hourly?\" to true");
    }
    return Trees.with(
        document,
        "Parameters",
        Trees.with(parameters, "Rates are hourly?", new Json.Flag(true, 0)));
  }

  private Json.Members prune(Json.Members document, Json.Members tree, int first, int end) {
    if (first > 0) {
      throw findings.fatal(
          tree.line(),
          "a scenario tree has one root, so a stretch of it begins at step 1; leave out --from");
    }
    Json parents = tree.find("Parent");
    List<Json> items = parents == null ? List.of() : parents.items();
    int[] step = new int[items.size()];
    int[] renumbered = new int[items.size()];
    List<Json> keptParents = new ArrayList<>();
    for (int n = 0; n < step.length; n++) {
      double parent = items.get(n).asNumber();
      if (n > 0 && !(parent >= 0 && parent < n)) {
        throw findings.fatal(
            tree.line(),
            "Scenario tree: node %d has the parent %s; use an earlier node"
                .formatted(n, items.get(n).describe()));
      }
      step[n] = n == 0 ? 0 : step[(int) parent] + 1;
      renumbered[n] = keptParents.size();
      if (step[n] < end) {
        keptParents.add(
            n == 0 ? items.get(0) : new Json.Real(renumbered[(int) parent], tree.line()));
      }
    }
    int[] kept = IntStream.range(0, step.length).filter(n -> step[n] < end).toArray();
    SeriesWalk.Change change =
        (key, list) ->
            SeriesWalk.length(list) == step.length
                ? SeriesWalk.pick(list, kept)
                : resample(list, 0, end);
    Json.Members pruned =
        Trees.map(tree, (key, list) -> list.isList() ? change.apply(key, list) : list);
    return Trees.with(
        new SeriesWalk(caseFile, change).walk(document),
        "Scenario tree",
        Trees.with(pruned, "Parent", new Json.Items(keptParents, tree.line())));
  }

  private static String initialState(Json.Members document) {
    int[] counts = new int[3];
    for (Json unit : Trees.object(document, "Generators").byKey().values()) {
      if (unit instanceof Json.Members object
          && !"profiled".equalsIgnoreCase(Trees.text(object, "Type"))
          && object.find("Turbines") == null) {
        double hours = Trees.number(object, "Initial status (h)", Double.NaN);
        counts[hours > 0 ? 0 : hours < 0 ? 1 : 2]++;
      }
    }
    String units =
        counts[0] + counts[1] == 0
            ? "thermal units are free to be on or off"
            : "of the thermal units %d are on, %d off and %d free"
                .formatted(counts[0], counts[1], counts[2]);
    return units
        + (document.find("Storage units") == null ? "" : ", and storage has its initial level")
        + "; set another with --with";
  }
}
