package io.gridhull.internal.io.cases;

import static java.util.Objects.requireNonNullElse;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.Shapes;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the constraints over days, months or the horizon to a stretch. */
final class PeriodBounds {
  private final StatedHorizon whole;
  private final int first;
  private final int end;
  private final Findings findings;

  PeriodBounds(StatedHorizon whole, int first, int end, Findings findings) {
    this.whole = whole;
    this.first = first;
    this.end = end;
    this.findings = findings;
  }

  static String period(Json.Members rule) {
    Json period = rule.find("Period");
    return period == null ? "step" : Text.fold(requireNonNullElse(period.asText(), ""));
  }

  Json.Members cut(Json.Members document) {
    return document.find("Constraints") instanceof Json.Members rules
        ? Trees.with(
            document,
            "Constraints",
            Trees.map(
                rules,
                (name, rule) -> rule instanceof Json.Members object ? cut(name, object) : rule))
        : document;
  }

  private Json.Members cut(String name, Json.Members rule) {
    String period = period(rule);
    if (period.equals("step")) {
      return rule;
    }
    if (period.isEmpty()) {
      throw findings.fatal(
          rule.line(),
          "Constraint %s lists its periods, which a stretch cannot cut; give it one length, or remove it with --with"
              .formatted(Text.quote(name)));
    }
    int from = index(period, first);
    int to = index(period, end - 1);
    if ((first > 0 && index(period, first - 1) == from)
        || (end < whole.steps() && index(period, end) == to)) {
      findings.warn(
          "Constraint",
          name,
          "the stretch holds only part of a period, which keeps its full bound; change that with --with");
    }
    boolean calendar = whole.start() != null && List.of("day", "week", "month").contains(period);
    if (first > 0 && index(period, first - 1) == from && !calendar && !period.equals("horizon")) {
      if (Stream.of("Minimum", "Maximum")
          .map(rule::find)
          .anyMatch(bound -> bound != null && bound.isList())) {
        throw findings.fatal(
            rule.line(),
            "Constraint %s has a bound for each period, and the stretch begins within one; begin it with a period"
                .formatted(Text.quote(name)));
      }
      findings.warn("Constraint", name, "its periods count from the beginning of the stretch");
    }
    int periods = index(period, whole.steps() - 1) + 1;
    return Trees.map(
        rule,
        (key, value) ->
            value.isList() && !Shapes.isList(key) && SeriesWalk.length(value) == periods
                ? SeriesWalk.pick(value, IntStream.rangeClosed(from, to).toArray())
                : value);
  }

  /** Returns the number of a step's period, from 0. */
  private int index(String period, int step) {
    if (whole.start() != null && List.of("day", "week", "month").contains(period)) {
      LocalDate origin = whole.time(0).toLocalDate();
      LocalDate day = whole.time(step).toLocalDate();
      return (int)
          switch (period) {
            case "day" -> ChronoUnit.DAYS.between(origin, day);
            case "week" -> ChronoUnit.WEEKS.between(origin.with(DayOfWeek.MONDAY), day);
            default -> ChronoUnit.MONTHS.between(origin.withDayOfMonth(1), day);
          };
    }
    double hours =
        period.equals("day")
            ? 24
            : period.equals("week") ? 168 : new Json.Word(period, 0).asNumber();
    return hours * 60 >= whole.stepMinutes()
        ? (int) (step * whole.stepMinutes() / 60 / hours + 1e-9)
        : 0;
  }
}
