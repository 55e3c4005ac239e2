package io.gridhull.internal.io.workbook;

import static java.util.Objects.requireNonNull;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.tables.Interval;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.StepGrid;
import io.gridhull.internal.io.tables.Timeline;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes from the tables of series what the parameters leave open: start, step, length and zone. */
final class TableHorizon {
  private final CaseDraft draft;
  private final DraftObject parameters;

  private TableHorizon(CaseDraft draft) {
    this.draft = draft;
    parameters = draft.parameters();
  }

  static StepGrid complete(CaseDraft draft, List<Cells.Pending> series) {
    // A constraint's bounds may count periods, not steps.
    List<SeriesFile> files =
        series.stream()
            .filter(cell -> !Text.fold(cell.key()).matches("minimum|maximum"))
            .map(cell -> cell.column().file())
            .distinct()
            .toList();
    var horizon = new TableHorizon(draft);
    List<SeriesFile> dated = files.stream().filter(SeriesFile::isDated).toList();
    if (!dated.isEmpty()) {
      horizon.fromDates(dated);
    } else if (!files.isEmpty() && !StatedHorizon.hasLength(draft.parameters().json())) {
      horizon.fromRows(files.get(0));
    }
    StatedHorizon stated = horizon.stated();
    if (!dated.isEmpty() && (stated.steps() == 0 || stated.start() == null)) {
      throw draft
          .findings()
          .fatal(
              draft.parameters().json().line(),
              "the parameters give no sound horizon; check \"Start time\", \"Time zone\", and that the length is a whole number of steps, up to "
                  + Limits.NODES);
    }
    if ((long) stated.steps() * series.size() > 4 * Limits.OBJECT_NODES) {
      throw draft
          .findings()
          .fatal(
              0,
              "%d series over %d steps are more than can be read; use a shorter horizon"
                  .formatted(series.size(), stated.steps()));
    }
    ZonedDateTime start = stated.start();
    return new StepGrid(
        start == null ? null : start.toLocalDateTime(),
        start != null && stated.zoned() ? start.getZone() : null,
        stated.stepMinutes(),
        stated.steps());
  }

  private StatedHorizon stated() {
    return StatedHorizon.of(draft.root().json());
  }

  private void fromRows(SeriesFile file) {
    if (!parameters.has("Time step (min)")
        && file.table().rows().size() > 1
        && file.table().rows().get(0).cell(0).contains(":")) {
      parameters.put(
          "Time step (min)",
          file.timelines(SeriesFile.EVERY_ROW, null).get(0).intervals().get(0).nominal() / 60.0);
    }
    parameters.put("Time horizon (min)", file.table().rows().size() * stated().stepMinutes());
    draft.assume("The horizon has a step for each row of the series");
  }

  private void fromDates(List<SeriesFile> files) {
    StatedHorizon given = stated();
    ZonedDateTime givenStart = given.start();
    ZoneId zone = givenStart != null && given.zoned() ? givenStart.getZone() : zone();
    ZoneId likely = zone;
    List<Timeline> lines =
        files.stream()
            .map(file -> choose(file.timelines(SeriesFile.EVERY_ROW, likely), givenStart))
            .toList();
    if (zone == null) {
      zone =
          lines.stream().map(Timeline::localZone).filter(Objects::nonNull).findFirst().orElse(null);
      if (zone != null) {
        parameters.put("Time zone", zone.getId());
        draft.assume(
            "The series follow the clock of "
                + zone.getId()
                + "; set \"Time zone\" to name another");
      }
    }
    ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
    int step =
        lines.stream()
            .flatMap(line -> line.intervals().stream())
            .mapToInt(Interval::nominal)
            .min()
            .orElseThrow();
    if (!parameters.has("Time step (min)")) {
      // A table of days or months alone says nothing about the step.
      parameters.put("Time step (min)", step >= 86_400 ? 60 : step / 60.0);
    }
    ZonedDateTime start =
        lines.stream()
            .map(line -> edge(line, 0, clock))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (givenStart != null) {
      start = given.zoned() ? givenStart : givenStart.withZoneSameLocal(clock);
    } else if (!parameters.has("Start time")) {
      parameters.put(
          "Start time",
          (zone == null
                  ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
                  : DateTimeFormatter.ISO_OFFSET_DATE_TIME)
              .format(start));
    }
    if (!StatedHorizon.hasLength(parameters.json())) {
      length(lines, start, clock, step);
    }
  }

  private void length(List<Timeline> lines, ZonedDateTime start, ZoneId clock, int finest) {
    ZonedDateTime end =
        lines.stream()
            .map(line -> edge(line, 1, clock))
            .min(Comparator.naturalOrder())
            .orElseThrow();
    if (!end.isAfter(start)) {
      throw draft
          .findings()
          .fatal(
              0,
              "the horizon begins at %s, and a table of series ends at %s; give them the same dates"
                  .formatted(start.toLocalDateTime(), end.toLocalDateTime()));
    }
    double stepMinutes = stated().stepMinutes();
    parameters.put(
        "Time horizon (min)",
        stepMinutes
            * Math.floor(
                (double) Duration.between(start, end).toSeconds() / 60 / stepMinutes + 1e-9));
    draft.assume("The horizon is the time that all series cover");
    if (lines.stream()
            .filter(line -> line.intervals().get(0).nominal() == finest)
            .map(line -> List.of(edge(line, 0, clock), edge(line, 1, clock)))
            .distinct()
            .count()
        > 1) {
      draft
          .findings()
          .warn(
              "The tables of series cover different times; the horizon is what all cover, from %s to %s"
                  .formatted(start.toLocalDateTime(), end.toLocalDateTime()));
    }
  }

  private @Nullable ZoneId zone() {
    String name = Trees.text(parameters.json(), "Time zone");
    try {
      return name == null ? null : StatedHorizon.zone(name);
    } catch (DateTimeException e) {
      throw draft
          .findings()
          .fatal(
              requireNonNull(parameters.json().find("Time zone")).line(),
              Text.quote(String.valueOf(name)) + " is no time zone; use a name like Europe/Berlin");
    }
  }

  /** Returns when a table begins, for side 0, or ends. */
  private static ZonedDateTime edge(Timeline line, int side, ZoneId clock) {
    Interval row = line.intervals().get(side == 0 ? 0 : line.intervals().size() - 1);
    long second = side == 0 ? row.start() : row.end();
    return line.isAbsolute() || clock.equals(line.localZone())
        ? Instant.ofEpochSecond(second).atZone(clock)
        : row.local(second).atZone(clock);
  }

  private static Timeline choose(List<Timeline> lines, @Nullable ZonedDateTime start) {
    List<Timeline> fitting =
        start == null
            ? lines
            : lines.stream()
                .filter(
                    line ->
                        !edge(line, 0, start.getZone()).isAfter(start)
                            && edge(line, 1, start.getZone()).isAfter(start))
                .toList();
    if (fitting.size() > 1 && start == null) {
      Interval row = lines.get(0).intervals().get(0);
      throw row.row()
          .fault(
              "the dates, such as %s, read both day first and month first; write them as 2026-01-12, or give the parameter \"Start time\""
                  .formatted(Text.quote(row.label())));
    }
    return (fitting.isEmpty() ? lines : fitting).get(0);
  }
}
