package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.Status;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solution file, and what the verifier makes of it.
 *
 * @param faults a sentence for each broken rule and each false figure
 * @param warnings of reading the cases and the solution
 */
public record CheckedSolution(
    Solution solution, Audit audit, List<String> faults, List<String> warnings) {
  public static CheckedSolution of(Scenarios problem, SolutionReader reader) {
    Solution solution = reader.read(problem);
    var verifier = new Verifier(problem, solution.toleranceMw());
    Audit audit = verifier.check(solution.schedules());
    return new CheckedSolution(
        solution,
        audit,
        Stream.concat(
                audit.violations().stream().map(Violation::message),
                solution.untrueClaims(audit).stream())
            .toList(),
        Stream.of(Outcome.warningsOf(problem), verifier.warnings(), solution.warnings())
            .flatMap(List::stream)
            .toList());
  }

  /**
   * Returns the outcome that a file holds. Another case may have the same names; its solution then
   * breaks a rule or misstates a cost, and is refused.
   */
  public static Outcome outcome(Scenarios problem, SolutionReader reader, Path file) {
    CheckedSolution checked = of(problem, reader);
    if (!checked.faults.isEmpty()) {
      throw new InputException(
          """
          %s belongs to another case, or one of the two has changed: %s
          Give the case that was solved. "gridhull verify" lists every difference."""
              .formatted(file, Text.printable(checked.faults.get(0))));
    }
    double unknown = Double.NaN;
    SolutionSummary stated =
        checked
            .solution
            .summary()
            .orElse(new SolutionSummary("feasible", unknown, unknown, unknown, unknown, List.of()));
    return new Outcome(
        problem,
        stated.status().equals("optimal") ? Status.OPTIMAL : Status.FEASIBLE,
        checked.solution.schedules(),
        checked.audit,
        Double.isNaN(stated.bound()) ? Double.NEGATIVE_INFINITY : stated.bound(),
        stated.seconds(),
        Stream.concat(checked.warnings.stream(), stated.warnings().stream()).distinct().toList(),
        List.of(),
        reader.history(),
        reader.prices(problem).orElse(null));
  }
}
