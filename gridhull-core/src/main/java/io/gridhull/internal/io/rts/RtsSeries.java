package io.gridhull.internal.io.rts;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.tables.Entry;
import io.gridhull.internal.io.tables.Folder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The series that {@code timeseries_pointers.csv} names, over the time that all of them cover. */
final class RtsSeries {
  private final Path folder;
  private final CaseDraft draft;
  private final long stepSeconds;
  private final long dayAheadSeconds;
  private final Map<List<String>, Pointer> pointers = new LinkedHashMap<>();
  private final Set<List<String>> used = new HashSet<>();
  private final Map<Path, RtsDataFile> files = new LinkedHashMap<>();
  private long start = Long.MIN_VALUE;
  private long end = Long.MAX_VALUE;

  private record Pointer(Entry row, RtsDataFile file) {}

  RtsSeries(Path folder, RtsReader.Simulation simulation, CaseDraft draft) {
    this.folder = folder;
    this.draft = draft;
    stepSeconds = seconds(folder, simulation);
    dayAheadSeconds = seconds(folder, RtsReader.Simulation.DAY_AHEAD);
    Map<List<String>, Entry> rows = new LinkedHashMap<>();
    pointers(folder, RtsReader.Simulation.DAY_AHEAD).forEach(row -> rows.put(key(row), row));
    if (simulation == RtsReader.Simulation.REAL_TIME) {
      List<Entry> actual = pointers(folder, simulation).toList();
      actual.stream()
          .filter(row -> file(folder, row).isPresent())
          .forEach(row -> rows.put(key(row), row));
      List<String> absent =
          actual.stream()
              .filter(row -> file(folder, row).isEmpty())
              .map(row -> row.text("Data File").replaceFirst(".*[/\\\\]", ""))
              .distinct()
              .toList();
      if (!absent.isEmpty()) {
        draft
            .findings()
            .warn(
                "The real-time files "
                    + Text.quote(absent)
                    + " are absent, so their day-ahead values stand in");
      }
    }
    Map<String, Path> paths = new HashMap<>();
    rows.forEach(
        (key, row) -> {
          Path path =
              paths.computeIfAbsent(
                  row.text("Data File"),
                  name ->
                      file(folder, row)
                          .orElseThrow(
                              () ->
                                  row.fault(
                                      "Data File",
                                      "names %s, which is not there; add the file, or remove the row"
                                          .formatted(Text.quote(name)))));
          long seconds = isOf(row, RtsReader.Simulation.DAY_AHEAD) ? dayAheadSeconds : stepSeconds;
          pointers.put(
              key,
              new Pointer(
                  row, files.computeIfAbsent(path, unused -> new RtsDataFile(path, seconds))));
        });
    findCommonTime();
  }

  private void findCommonTime() {
    for (RtsDataFile file : files.values()) {
      start = Math.max(start, file.start());
      end = Math.min(end, file.end());
    }
    if (end <= start) {
      throw draft
          .findings()
          .fatal(0, "the files of series share no time; give them the same dates");
    }
    if (files.values().stream().anyMatch(file -> file.start() != start || file.end() != end)) {
      draft
          .findings()
          .warn(
              "The files of series cover different times; the horizon is what all cover, from %s to %s"
                  .formatted(time(start), time(end)));
    }
  }

  private static Stream<Entry> pointers(Path folder, RtsReader.Simulation simulation) {
    return RtsReader.table(folder, "timeseries_pointers.csv", "Data File").stream()
        .filter(row -> isOf(row, simulation));
  }

  private static boolean isOf(Entry row, RtsReader.Simulation simulation) {
    return row.text("Simulation").equalsIgnoreCase(simulation.name());
  }

  private static Optional<Path> file(Path folder, Entry row) {
    return Folder.find(folder, row.text("Data File"));
  }

  static boolean hasRealTime(Path folder) {
    return pointers(folder, RtsReader.Simulation.REAL_TIME)
        .anyMatch(row -> file(folder, row).isPresent());
  }

  static long seconds(Path folder, RtsReader.Simulation simulation) {
    for (Entry row : RtsReader.table(folder, "simulation_objects.csv", "Simulation_Parameters")) {
      if (row.cell("Simulation_Parameters").equalsIgnoreCase("Period_Resolution")
          && row.has(simulation.name())) {
        double seconds = row.number(simulation.name());
        if (!(seconds >= 1 && seconds == Math.rint(seconds) && 86_400 % seconds == 0)) {
          throw row.fault(
              simulation.name(),
              "holds " + Text.number(seconds) + "; use a number of seconds that divides a day");
        }
        return (long) seconds;
      }
    }
    return simulation == RtsReader.Simulation.DAY_AHEAD ? 3600 : 300;
  }

  private static List<String> key(Entry row) {
    return key(row.text("Category"), RtsReader.name(row.text("Object")), row.text("Parameter"));
  }

  /** Earlier editions call an area a region. */
  private static List<String> key(String category, String object, String parameter) {
    return List.of(
        Text.fold(category).replace("region", "area"), Text.fold(object), Text.fold(parameter));
  }

  private static LocalDateTime time(long second) {
    return LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
  }

  /** Returns the case's parameters, with the horizon. */
  DraftObject putHorizon() {
    if (files.isEmpty()) {
      draft
          .findings()
          .warn(
              "No series is named in timeseries_pointers.csv, so the horizon is one step at the tables' values");
      return draft.horizon(1, stepSeconds / 60.0);
    }
    if ((end - start) / stepSeconds > Limits.NODES
        || (end - start) / stepSeconds * pointers.size() > Limits.OBJECT_NODES) {
      throw draft
          .findings()
          .fatal(
              0,
              "the series have more than the limit of %d steps or %d values; shorten them"
                  .formatted(Limits.NODES, Limits.OBJECT_NODES));
    }
    draft.assume(
        "Series are MW as they stand, without their \"Scaling Factor\", on a clock that never changes");
    return draft
        .horizon((int) ((end - start) / stepSeconds), stepSeconds / 60.0)
        .put("Start time", time(start).toString());
  }

  double commitmentHours() {
    return dayAheadSeconds / 3600.0;
  }

  /** Returns the series that takes the place of a table's number, if there is one. */
  Optional<double[]> find(String category, String object, String parameter) {
    List<String> key = key(category, object, parameter);
    used.add(key);
    return Optional.ofNullable(pointers.get(key))
        .map(pointer -> pointer.file().values(columns(pointer.row()), start, end, stepSeconds));
  }

  /** A store's series may stand under its unit's name. */
  private List<String> columns(Entry pointer) {
    String object = RtsReader.name(pointer.text("Object"));
    if (!Text.fold(pointer.text("Parameter")).equals("natural_inflow")) {
      return List.of(object);
    }
    Stream<String> units =
        RtsReader.table(folder, "storage.csv", "GEN UID").stream()
            .filter(store -> store.cell("Storage").equals(object))
            .map(store -> store.text("GEN UID"));
    return Stream.concat(Stream.of(object), units).toList();
  }

  /** A series for an object that is gone changes nothing; any other would change the answer. */
  void refuseUnused() {
    Set<List<String>> objects =
        used.stream().map(key -> key.subList(0, 2)).collect(Collectors.toSet());
    pointers.forEach(
        (key, pointer) -> {
          Entry row = pointer.row();
          if (used.contains(key)) {
            return;
          }
          if (objects.contains(key.subList(0, 2))
              && !key.get(2).matches("natural_inflow|mvarload")) {
            throw row.fault(
                "Parameter",
                "holds %s, which cannot be a series for %s; remove the row, or use --with"
                    .formatted(Text.quote(row.text("Parameter")), Text.quote(row.text("Object"))));
          }
          draft
              .findings()
              .warn(
                  "Object",
                  row.text("Object"),
                  "the series of %s in timeseries_pointers.csv is not used"
                      .formatted(Text.quote(row.text("Parameter"))));
        });
  }
}
