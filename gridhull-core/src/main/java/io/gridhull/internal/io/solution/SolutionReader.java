package io.gridhull.internal.io.solution;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.MarketPrices;
import io.gridhull.internal.io.cases.SourceNote;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a solution file of Gridhull or of UnitCommitment.jl 0.2 to 0.4. A file that does not fit
 * its case is refused with an {@link InputException}; a schedule that breaks a rule, as a
 * fractional status does, is read as it stands for the verifier to judge.
 */
public final class SolutionReader {
  private final Findings findings;
  private final Json.Members document;
  private final Fields file;

  private SolutionReader(Path path) {
    findings = new Findings(path);
    document = JsonReader.read(path, findings);
    file = Fields.root(new Json.Members(Map.of(), 0), Layout.CASE, findings);
    if (document.find("Generators") != null || document.find("thermal_generators") != null) {
      throw findings.fatal(0, "this is a case; give the case first and its solution last");
    }
  }

  public static SolutionReader open(Path file) {
    return new SolutionReader(file);
  }

  /** Returns the case files that the solution records, if it records any. */
  public List<Path> recordedCases() {
    return note().map(note -> note.query().files()).orElse(List.of());
  }

  private Optional<SourceNote> note() {
    return Trees.object(document, SolutionTable.SUMMARY).find(SourceNote.KEY)
            instanceof Json.Members note
        ? Optional.of(new SourceNote(note, findings.file()))
        : Optional.empty();
  }

  /**
   * Reads the cases that the solution belongs to, with the stretch, patches and prices that it
   * records.
   *
   * @param caseFiles none for the recorded ones
   */
  public Scenarios cases(List<Path> caseFiles) {
    return CaseReader.read(query(caseFiles));
  }

  /** Returns how {@link #cases} reads. */
  public CaseQuery query(List<Path> caseFiles) {
    SourceNote note = note().orElse(null);
    CaseQuery query = note == null ? CaseQuery.of(caseFiles) : note.query();
    if (caseFiles.isEmpty() && query.files().isEmpty()) {
      throw findings.fatal(
          0, "the solution does not record its case; solve the case again, or give it too");
    }
    if (note != null && !caseFiles.isEmpty() && !query.isPlain() && !note.isAbout(caseFiles)) {
      findings.warn(
          "The solution records a stretch or patches of %s; this is another case, so it is taken as it is"
              .formatted(query.files().get(0)));
      query = CaseQuery.of(caseFiles);
    }
    query = caseFiles.isEmpty() ? query : query.withFiles(caseFiles);
    Json prices = document.find(SolutionTable.ENERGY_PRICE);
    Json timestamps = document.find(SolutionTable.TIMESTAMPS);
    if (prices == null
        || timestamps == null
        || query.files().size() != 1
        || (note != null && !note.hasPrices())) {
      return query;
    }
    double[] perStep =
        file.numbers(Text.quote(SolutionTable.ENERGY_PRICE), prices, NumberRange.ANY);
    List<String> labels = texts(timestamps);
    double stepMinutes = summaryNumber("Time step (min)");
    Horizon horizon =
        file.build(() -> Horizon.chain(perStep.length, stepMinutes).withTimestamps(labels));
    if (horizon == null) {
      throw findings.refusal();
    }
    findings.warn(
        "The horizon and the energy prices are those that the solution file records from its price file");
    return query.withPrices(
        note == null
            ? MarketPrices.of(horizon, Series.of(perStep))
            : note.prices(horizon, Series.of(perStep)));
  }

  /** Returns the file's schedules for these cases, and what it claims of them. */
  public Solution read(Scenarios scenarios) {
    SolutionSummary summary = summary();
    if (summary != null && document.byKey().size() == 1) {
      throw findings.fatal(
          0, "there is no schedule in this file, whose status is " + Text.quote(summary.status()));
    }
    List<ScheduleReader> readers = new ArrayList<>();
    List<Case> cases = scenarios.cases();
    for (Case system : cases) {
      String place =
          cases.size() == 1 ? "" : "Scenario " + Text.quote(system.scenarioName()) + ": ";
      Json body = cases.size() == 1 ? document : document.find(system.scenarioName());
      if (body instanceof Json.Members members) {
        readers.add(new ScheduleReader(members, system, place, file));
      } else {
        findings.fault(0, place + "it is missing; give the case files that were solved");
      }
    }
    checkNoOtherScenario(cases);
    readers.forEach(ScheduleReader::read);
    findings.throwIfFaulty();
    return new Solution(readers, summary, findings.warnings());
  }

  /**
   * Returns one schedule for each scenario as a start for a search, from a solution of a case that
   * may have changed since. A scenario that the file lacks takes the file's first.
   */
  public List<Schedule> readStart(Scenarios scenarios) {
    findings.throwIfFaulty();
    List<Schedule> schedules = new ArrayList<>();
    for (Case system : scenarios.cases()) {
      List<@Nullable Json> bodies = new ArrayList<>();
      bodies.add(document.find(system.scenarioName()));
      bodies.add(document);
      bodies.addAll(document.byKey().values());
      schedules.add(start(bodies, system));
    }
    return schedules;
  }

  /**
   * Returns how the bound and the cost moved during the solve; nothing if the file does not say.
   */
  public List<Milestone> history() {
    Json columns =
        document.find(SolutionTable.SUMMARY) instanceof Json.Members summary
            ? summary.find(HistoryKeys.HISTORY)
            : null;
    return columns == null ? List.of() : HistoryKeys.read(columns, findings);
  }

  /** Returns the file's prices, if it was solved with any. */
  public Optional<SolutionPrices> prices(Scenarios scenarios) {
    return PriceKeys.read(document, findings, scenarios);
  }

  private Schedule start(List<@Nullable Json> bodies, Case system) {
    for (Json body : bodies) {
      Optional<Schedule> start =
          body instanceof Json.Members members
              ? StartReader.read(members, system)
              : Optional.empty();
      if (start.isPresent()) {
        return start.get();
      }
    }
    throw findings.fatal(
        0, "it schedules none of the case's units; give a solution of a similar case");
  }

  private void checkNoOtherScenario(List<Case> cases) {
    var solved =
        new Names(
            "scenario",
            cases.size() == 1 ? List.of() : SolutionTable.names(cases, Case::scenarioName));
    for (Map.Entry<String, Json> member : document.byKey().entrySet()) {
      if (member.getValue() instanceof Json.Members body
          && body.find(SolutionTable.SPINNING) != null
          && solved.find(member.getKey()).isEmpty()) {
        throw findings.fatal(
            body.line(),
            "the solution has the scenario %s, which is not among the cases; give every case file that was solved"
                .formatted(Text.quote(member.getKey())));
      }
    }
  }

  private @Nullable SolutionSummary summary() {
    if (!(document.find(SolutionTable.SUMMARY) instanceof Json.Members summary)) {
      return null;
    }
    double version = summaryNumber("Format version");
    if (version > SolutionSummary.FORMAT_VERSION) {
      throw findings.fatal(
          summary.line(),
          "the format version is %s, and this Gridhull reads up to %d; use a newer Gridhull"
              .formatted(Text.number(version), SolutionSummary.FORMAT_VERSION));
    }
    Json status = summary.find("Status");
    Json warnings = summary.find("Warnings");
    return new SolutionSummary(
        status == null ? "unknown" : String.valueOf(status.asText()),
        summaryNumber("Objective ($)"),
        summaryNumber("Bound ($)"),
        summaryNumber("Gap"),
        summaryNumber("Time (s)"),
        warnings == null ? List.of() : texts(warnings));
  }

  private double summaryNumber(String key) {
    Json value =
        document.find(SolutionTable.SUMMARY) instanceof Json.Members summary
            ? summary.find(key)
            : null;
    if (value != null && !Double.isFinite(value.asNumber())) {
      findings.fault(
          value.line(),
          "Summary: " + Text.quote(key) + " is " + value.describe() + "; use a number or null");
    }
    return value == null ? Double.NaN : value.asNumber();
  }

  private static List<String> texts(Json list) {
    return list.items().stream().map(item -> String.valueOf(item.asText())).toList();
  }
}
