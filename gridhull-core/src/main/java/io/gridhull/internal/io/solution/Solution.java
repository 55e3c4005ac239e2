package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The schedules in a solution file, and what the file claims of them. */
public final class Solution {
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** Gridhull's own files are exact, so this only allows for a copy with fewer digits. */
  private static final double TOLERANCE = 0.01;

  /** What the checker of UnitCommitment.jl allows on a cost. */
  private static final double COARSE_TOLERANCE_DOLLARS = 1;

  private final List<ScheduleReader> scenarios;
  private final List<Schedule> schedules;
  private final @Nullable SolutionSummary summary;
  private final List<String> warnings;

  Solution(
      List<ScheduleReader> scenarios, @Nullable SolutionSummary summary, List<String> warnings) {
    this.scenarios = scenarios;
    this.summary = summary;
    this.warnings = List.copyOf(warnings);
    schedules = scenarios.stream().map(ScheduleReader::schedule).toList();
  }

  /** Returns one schedule for each scenario. */
  public List<Schedule> schedules() {
    return schedules;
  }

  /** Returns the summary, which the files of UnitCommitment.jl do not have. */
  public Optional<SolutionSummary> summary() {
    return Optional.ofNullable(summary);
  }

  /** Returns what was assumed on reading the file. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the tolerance to verify with: that of the program that wrote the file. */
  public double toleranceMw() {
    return summary == null ? Verifier.COARSE_TOLERANCE_MW : Verifier.TOLERANCE_MW;
  }

  /**
   * Returns a sentence for each figure or series that the file states and the audit of its
   * schedules contradicts. A series is named once, at its worst value.
   */
  public List<String> untrueClaims(Audit audit) {
    List<String> untrue = new ArrayList<>();
    if (summary != null) {
      double slack = TOLERANCE + RELATIVE_TOLERANCE * Math.abs(audit.cost());
      if (Math.abs(summary.objective() - audit.cost()) > slack) {
        untrue.add(sentence("\"Objective ($)\"", summary.objective(), audit.cost()));
      }
      if (audit.violations().isEmpty() && summary.bound() > audit.cost() + slack) {
        untrue.add(sentence("\"Bound ($)\"", summary.bound(), audit.cost()));
      }
    }
    for (int s = 0; s < scenarios.size(); s++) {
      for (ScheduleReader.Claim claim : scenarios.get(s).claims()) {
        Series actual = claim.table().series(claim.name(), schedules.get(s), audit.ledger(s));
        int node = worstNode(claim, actual);
        if (node >= 0) {
          String group = claim.table().group();
          String subject =
              scenarios.get(s).place()
                  + Text.quote(claim.table().key())
                  + (group == null ? "" : " of " + Text.quote(group))
                  + " of "
                  + Text.quote(claim.name())
                  + (claim.table().isByPeriod()
                      ? " in period " + (node + 1)
                      : scenarios.get(s).describe(node));
          untrue.add(sentence(subject, claim.stated().at(node), actual.at(node)));
        }
      }
    }
    return untrue;
  }

  /** Returns the node at which a claim is furthest from the truth, or -1 if it is true. */
  private int worstNode(ScheduleReader.Claim claim, Series actual) {
    boolean coarse = summary == null && claim.table().key().endsWith("($)");
    double tolerance = coarse ? COARSE_TOLERANCE_DOLLARS : TOLERANCE;
    Derived derived = claim.table().derived();
    // A store may be in its charging mode at a rate of 0.
    boolean mode = derived == Derived.IS_CHARGING || derived == Derived.IS_DISCHARGING;
    int worst = -1;
    double largest = 0;
    for (int n = 0; n < claim.stated().size(); n++) {
      double error = actual.at(n) - claim.stated().at(n);
      double excess =
          (mode ? error : Math.abs(error))
              - tolerance
              - RELATIVE_TOLERANCE * Math.abs(actual.at(n));
      if (excess > largest) {
        largest = excess;
        worst = n;
      }
    }
    return worst;
  }

  private static String sentence(String subject, double stated, double actual) {
    return Text.printable(
        "%s is stated as %s, but the schedule gives %s."
            .formatted(subject, Text.number(rounded(stated)), Text.number(rounded(actual))));
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
