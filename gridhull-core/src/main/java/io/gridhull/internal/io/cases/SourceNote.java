package io.gridhull.internal.io.cases;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gridhull.internal.io.Stretch;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.StatedHorizon;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.internal.io.ucjl.GivenPrices;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a solution records of its cases, so that they can be read again in the same way. */
public final class SourceNote {
  /** The key in a solution's summary. */
  public static final String KEY = "Source";

  private final Json.Members note;
  private final Path holder;

  /** Takes the note that stands in a file, to which its paths are relative. */
  public SourceNote(Json.Members note, Path holder) {
    this.note = note;
    this.holder = holder;
  }

  /** Returns the note as JSON text, with full paths. */
  public static String text(CaseQuery query, List<Long> fingerprints) {
    var note = new DraftObject(0);
    for (int i = 0; i < fingerprints.size(); i++) {
      file(note.append("Cases", 0), query.files().get(i))
          .put("Fingerprint", Long.toHexString(fingerprints.get(i)));
    }
    Stretch stretch = query.stretch();
    Optional.ofNullable(stretch.from()).ifPresent(from -> note.put("From", from));
    Optional.ofNullable(stretch.to()).ifPresent(to -> note.put("To", to));
    Optional.ofNullable(stretch.hours()).ifPresent(hours -> note.put("Hours", hours.doubleValue()));
    Optional.ofNullable(query.loads()).ifPresent(loads -> file(note.child("Loads"), loads));
    Optional.ofNullable(query.contingencies())
        .ifPresent(outages -> file(note.child("Contingencies"), outages));
    query
        .patches()
        .forEach(
            patch -> file(note.append("Patches", 0), patch.file()).put("Content", patch.content()));
    if (query.realTime()) {
      note.put("Real time?", true);
    }
    MarketPrices prices = query.prices();
    if (prices != null) {
      DraftObject market =
          note.child("Prices")
              .put("Steps skipped", prices.skipped())
              .put("Steps in all", prices.allSteps())
              .put("Currency", prices.currency());
      prices
          .horizon()
          .start()
          .ifPresent(
              start ->
                  market.put(
                      "Start time",
                      prices.horizon().hasTimeZone()
                          ? start.toString()
                          : start.toLocalDateTime().toString()));
      Optional.ofNullable(prices.others())
          .ifPresent(others -> market.put("Content", others.content()));
    }
    return JsonWriter.text(note.json());
  }

  private static DraftObject file(DraftObject entry, Path file) {
    return entry.put("File", file.toAbsolutePath().normalize().toString());
  }

  /** Returns a case's note for a solution file, with paths from that file's folder. */
  public static Json forSolution(String text, @Nullable Path solution) {
    Path folder = solution == null ? null : solution.toAbsolutePath().normalize().getParent();
    return Trees.withFiles(
        JsonReader.parse(text, new Findings(Path.of(KEY))),
        name -> {
          Path file = Path.of(name);
          // Folders that share only the root do not move together.
          boolean near =
              folder != null
                  && folder.getNameCount() > 0
                  && file.isAbsolute()
                  && file.startsWith(requireNonNull(folder.getRoot()).resolve(folder.getName(0)))
                  && isReal(folder);
          return near
              ? requireNonNull(folder).relativize(file).toString().replace(File.separatorChar, '/')
              : name;
        });
  }

  /** The way up from a linked folder is not the one that its name suggests. */
  private static boolean isReal(Path folder) {
    try {
      return folder.toRealPath().equals(folder);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the recorded query, without its prices. */
  public CaseQuery query() {
    Json hours = note.find("Hours");
    return new CaseQuery(
        entries("Cases").map(this::path).toList(),
        new Stretch(
            Trees.text(note, "From"),
            Trees.text(note, "To"),
            hours == null ? null : hours.asNumber()),
        entries("Patches")
            .map(
                entry ->
                    new Patch(
                        path(entry),
                        (Json.Members) Trees.placed(Trees.object(entry, "Content"), line -> 0)))
            .toList(),
        entries("Loads").map(this::path).findFirst().orElse(null),
        entries("Contingencies").map(this::path).findFirst().orElse(null),
        null,
        note.find("Real time?") != null);
  }

  /** Returns whether the cases were read at the prices of a price file. */
  public boolean hasPrices() {
    return note.find("Prices") != null;
  }

  /** Completes the energy prices that the solution holds. */
  public MarketPrices prices(Horizon labelled, Series perStep) {
    Json.Members market = Trees.object(note, "Prices");
    StatedHorizon stated = StatedHorizon.of(new Json.Members(Map.of("Parameters", market), 0));
    ZonedDateTime start = stated.start();
    Horizon horizon =
        start == null
            ? labelled
            : (stated.zoned()
                    ? labelled.withStart(start)
                    : labelled.withStart(start.toLocalDateTime()))
                .withTimestamps(labelled.timestamps());
    return new MarketPrices(
        new GivenPrices(horizon, perStep),
        (int) Math.max(0, Trees.number(market, "Steps skipped", 0)),
        (int) Trees.number(market, "Steps in all", labelled.steps()),
        requireNonNullElse(Trees.text(market, "Currency"), ""),
        market.find("Content") instanceof Json.Members content ? new Patch(holder, content) : null,
        List.of(),
        List.of());
  }

  /** Returns whether files are the recorded ones, by their names or else by their content. */
  public boolean isAbout(List<Path> files) {
    CaseQuery recorded = query();
    List<Json.Members> cases = entries("Cases").toList();
    return files.size() == cases.size()
        && IntStream.range(0, files.size())
            .allMatch(
                i -> {
                  Path file = files.get(i);
                  if (Objects.equals(
                          file.toAbsolutePath().normalize().getFileName(),
                          recorded.files().get(i).getFileName())
                      || !Files.exists(file)
                      || !(Files.isRegularFile(file) || Files.isDirectory(file))) {
                    return true;
                  }
                  CaseFormat format = CaseFormat.of(file);
                  return (format == CaseFormat.MATPOWER
                          || (recorded.loads() == null && recorded.contingencies() == null))
                      && Long.toHexString(
                              Trees.fingerprint(
                                  format.read(file, recorded, new CaseDraft(new Findings(file)))))
                          .equals(Trees.text(cases.get(i), "Fingerprint"));
                });
  }

  private Stream<Json.Members> entries(String key) {
    return Stream.ofNullable(note.find(key))
        .flatMap(list -> list.items().stream())
        .filter(Json.Members.class::isInstance)
        .map(Json.Members.class::cast);
  }

  private Path path(Json.Members entry) {
    return Trees.beside(holder, requireNonNullElse(Trees.text(entry, "File"), ""));
  }
}
