package io.gridhull.internal.io.ucjl;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.tables.Fill;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.SeriesFiles;
import io.gridhull.internal.io.tables.StepGrid;
import io.gridhull.model.Horizon;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a series that is given as an object: a table's column, or a value with exceptions. */
public final class SeriesForms {
  private final SeriesFiles tables = new SeriesFiles();

  SeriesForms() {}

  double[] read(
      Timing timing, Fields owner, String label, Json json, NumberRange range, double blank) {
    Fields form = owner.child(json, Layout.SERIES, label.replace("\"", ""));
    double scale = form.number("Scale", NumberRange.ANY, 1);
    double[] values =
        form.has("File") || form.has("Column")
            ? column(timing, form)
            : value(timing, form, scale == 1 ? range : NumberRange.ANY, blank);
    for (int n = 0; n < values.length && !form.isFaulty(); n++) {
      if (values[n] == blank && !range.accepts(blank)) {
        continue;
      }
      values[n] = scale * values[n] + 0.0;
      if (!range.accepts(values[n])) {
        form.fault(
            "it comes to %s%s; use %s"
                .formatted(
                    Text.number(values[n]),
                    values.length == 1 ? "" : Timing.describe(timing.horizon(), n),
                    range.remedy(values[n])));
      }
    }
    if (form.isFaulty()) {
      return new double[] {1};
    }
    Json exceptions = form.get("Except");
    List<Json> periods = exceptions == null ? List.of() : exceptions.items();
    for (int i = 0; i < periods.size(); i++) {
      Fields period = form.child(periods.get(i), Layout.EXCEPTION, Integer.toString(i + 1));
      values = except(timing, period, values, value(timing, period, range, blank));
    }
    return values;
  }

  private static double[] value(Timing timing, Fields form, NumberRange range, double blank) {
    Json json = Double.isNaN(blank) ? form.required("Value") : form.get("Value");
    return json == null
        ? new double[] {Double.isNaN(blank) ? 1 : blank}
        : timing.values(form, "\"Value\"", json, range, blank);
  }

  private double[] column(Timing timing, Fields form) {
    String file = form.text("File");
    String column = form.text("Column");
    String fill = Objects.requireNonNullElse(form.optionalText("Fill"), "none");
    Optional<Fill> rule =
        Stream.of(Fill.values())
            .filter(f -> word(f).equals(Text.fold(fill).replace('_', '-')))
            .findAny();
    if (rule.isEmpty()) {
      form.fault(
          "Fill",
          "is %s; use one of %s"
              .formatted(
                  Text.quote(fill),
                  Text.quote(Stream.of(Fill.values()).map(SeriesForms::word).toList())));
    }
    if (form.has("Value")) {
      form.fault("Value", "is given beside a file; keep one of the two");
    }
    if (file == null || column == null || rule.isEmpty() || timing.equals(Timing.UNKNOWN)) {
      return new double[] {1};
    }
    Horizon horizon = timing.horizon();
    var grid =
        new StepGrid(
            horizon.start().map(ZonedDateTime::toLocalDateTime).orElse(null),
            horizon.hasTimeZone() ? horizon.time(0).getZone() : null,
            horizon.stepMinutes(),
            horizon.steps());
    try {
      SeriesFile table =
          tables.open(form.findings().file().resolveSibling(file.replace('\\', '/')), Map.of());
      double[] values = table.values(table.table().column(column, "the name"), grid, rule.get());
      table.warnings().forEach(warning -> form.findings().warn(withoutStop(warning)));
      return timing.byNode(
          form,
          "column %s of %s".formatted(Text.quote(column), Text.quote(file)),
          new Json.Numbers(values, requireNonNull(form.get("File")).line()),
          values);
    } catch (InputException | InvalidPathException e) {
      form.fault(withoutStop(String.valueOf(e.getMessage())));
      return new double[] {1};
    }
  }

  private static String word(Fill fill) {
    return Text.fold(fill.name()).replace('_', '-');
  }

  private static String withoutStop(String sentence) {
    return sentence.replaceFirst("\\.$", "");
  }

  /**
   * Replaces the values of the steps that begin within a period, either end of which may be open.
   */
  private static double[] except(Timing timing, Fields period, double[] usual, double[] special) {
    Horizon horizon = timing.horizon();
    if (horizon.start().isEmpty()) {
      if (!timing.equals(Timing.UNKNOWN)) {
        period.fault("dates need a calendar; give \"Parameters\" a \"Start time\"");
      }
      return usual;
    }
    ZonedDateTime from = period.has("From") ? moment(period, "From", horizon) : null;
    ZonedDateTime to = period.has("To") ? moment(period, "To", horizon) : null;
    if (to != null && Dates.isDate(String.valueOf(period.text("To")))) {
      to = to.toLocalDate().plusDays(1).atStartOfDay(to.getZone());
    }
    if (from != null && to != null && !from.isBefore(to)) {
      period.fault("To", "is not after \"From\"; correct one of the two");
    } else if (!period.has("From") && !period.has("To")) {
      period.required("From");
    }
    double first = from == null ? Double.NEGATIVE_INFINITY : stepsUntil(from, horizon);
    double end = to == null ? Double.POSITIVE_INFINITY : stepsUntil(to, horizon);
    double[] values = new double[horizon.nodes()];
    for (int n = 0; n < values.length; n++) {
      double[] source = horizon.step(n) >= first && horizon.step(n) < end ? special : usual;
      values[n] = source[source.length == 1 ? 0 : n];
    }
    return values;
  }

  private static @Nullable ZonedDateTime moment(Fields period, String key, Horizon horizon) {
    ZonedDateTime time = Dates.moment(period, key, horizon.time(0).getZone());
    if (time != null
        && !horizon.hasTimeZone()
        && Dates.hasOffset(String.valueOf(period.text(key)))) {
      period.fault(key, "has an offset and \"Start time\" has none; give both one, or neither");
    }
    return time;
  }

  private static double stepsUntil(ZonedDateTime time, Horizon horizon) {
    return Duration.between(horizon.time(0), time).toSeconds() / (60 * horizon.stepMinutes())
        - 1e-9;
  }
}
