package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.mip.Sequential;
import io.gridhull.internal.mip.Sequential.Stage;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The schedule of clearing energy first and reserve after it. Its bound is that of clearing them
 * together, the only one that holds for the case.
 *
 * @param verdict what co-optimisation saves
 */
public record SequentialOutcome(Outcome outcome, String verdict) {

  /** Solves each stage in turn, within an even share of the time that is left. */
  public static SequentialOutcome solve(Scenarios problem, Settings settings, Monitor monitor) {
    var deadline = new Deadline(settings.limitSeconds(), monitor::wantsEnd);
    Map<Stage, Outcome> stages = new EnumMap<>(Stage.class);
    Sequential cleared =
        Sequential.clear(
            problem,
            (stage, part) -> {
              double share = deadline.remainingSeconds() / (Stage.values().length - stages.size());
              var solve = new Solve(part, settings.withLimitSeconds(share), monitor);
              stages.put(stage, solve.await(List.of()));
              return solve.incumbent();
            });
    Outcome joint = Objects.requireNonNull(stages.get(Stage.JOINT));
    Outcome blank = Outcome.blank(problem, joint.warnings(), deadline.elapsedSeconds());
    Outcome second = stages.getOrDefault(Stage.RESERVE, blank);
    List<Schedule> schedules = second.schedules();
    if (joint.status() == Status.INFEASIBLE) {
      return new SequentialOutcome(joint, cleared.verdict());
    }
    if (schedules.isEmpty()) {
      Status status = cleared.isInfeasible() ? Status.INFEASIBLE : Status.UNKNOWN;
      return new SequentialOutcome(
          blank.withoutSchedule(status, joint.bound(), List.of(cleared.verdict())),
          cleared.verdict());
    }
    Audit audit = Solve.mustPass(new Verifier(problem), schedules);
    var end = new Milestone(blank.seconds(), Math.min(joint.bound(), audit.cost()), audit.cost());
    Status status = end.gap() <= cleared.joint().targetGap() ? Status.OPTIMAL : Status.FEASIBLE;
    return new SequentialOutcome(
        blank.withSchedules(status, schedules, audit, end.bound()).withHistory(List.of(end)),
        cleared.verdict());
  }
}
