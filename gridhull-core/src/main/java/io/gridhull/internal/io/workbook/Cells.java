package io.gridhull.internal.io.workbook;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.Shapes;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonReader;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.SeriesFile;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.tables.StepGrid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a table of objects into the values of keys. */
final class Cells {
  private static final Pattern NUMBERED = Pattern.compile("(.*\\D) ?(\\d{1,5})");
  private static final Pattern SCALED = Pattern.compile("(.+)[*×]([^*×]{1,40})");

  /** A cell that names a series, which is read once the horizon is known. */
  record Pending(SeriesTables.Column column, String key, double factor, Consumer<Json> target) {}

  private final Path file;
  private final Findings findings;
  private final SeriesTables series;
  private final List<Pending> pending = new ArrayList<>();

  /** The lists that numbered columns fill. */
  private final IdentityHashMap<DraftObject, Map<String, SortedMap<Integer, Json>>> lists =
      new IdentityHashMap<>();

  /** A cell, and where it stands. */
  record Cell(String text, Row row, String heading, Decimals decimals) {}

  Cells(Path file, SeriesTables series, Findings findings) {
    this.file = file;
    this.series = series;
    this.findings = findings;
  }

  List<Pending> pending() {
    return pending;
  }

  static boolean isFlag(String key) {
    String folded = Text.fold(key);
    return folded.endsWith("?") || folded.startsWith("allow") || folded.equals("commitmentstatus");
  }

  /** Reads yes and no as spreadsheets write them in some languages; null for other text. */
  static @Nullable Boolean flag(String cell) {
    return switch (cell.length() > 10 ? "" : cell.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "wahr", "vrai", "verdadero", "vero", "waar" -> true;
      case "false", "no", "falsch", "faux", "falso", "onwaar" -> false;
      default -> null;
    };
  }

  /**
   * Gives an object the key that a heading names: {@code Key}, {@code Key 2} or {@code Key: name}.
   *
   * @param owner the object's name
   */
  void put(DraftObject object, String owner, String heading, Cell cell) {
    int colon = heading.indexOf(':');
    Matcher numbered = NUMBERED.matcher(heading);
    if (colon > 0) {
      String key = heading.substring(0, colon).strip();
      String inner = CellText.unescape(heading.substring(colon + 1).strip());
      DraftObject child = Optional.ofNullable(object.find(key)).orElseGet(() -> object.child(key));
      boolean named = !Text.fold(key).matches("where|downstream");
      read(named ? key : inner, owner, cell, value -> child.put(inner, value));
    } else if (numbered.matches() && Shapes.isList(numbered.group(1))) {
      String key = numbered.group(1).strip();
      int position = Integer.parseInt(numbered.group(2));
      Map<String, SortedMap<Integer, Json>> own =
          lists.computeIfAbsent(object, unused -> new LinkedHashMap<>());
      SortedMap<Integer, Json> items =
          own.computeIfAbsent(Text.spelling(key, own.keySet()), unused -> new TreeMap<>());
      read(Shapes.isNameList(key) ? "Bus" : key, owner, cell, value -> items.put(position, value));
    } else {
      read(heading, owner, cell, value -> object.put(heading, value));
    }
  }

  /** Returns whether an object has a key, in one column or in numbered ones. */
  boolean has(DraftObject object, String key) {
    Set<String> numbered = lists.getOrDefault(object, Map.of()).keySet();
    return object.has(key) || numbered.contains(Text.spelling(key, numbered));
  }

  void read(String key, String owner, Cell cell, Consumer<Json> target) {
    String text = cell.text;
    int mark = findings.mark(cell.row.place() + ", column " + Text.quote(cell.heading));
    if (text.startsWith("{") || (text.startsWith("[") && text.endsWith("]"))) {
      target.accept(json(text, mark));
    } else if (Sheets.isError(text)) {
      findings.fault(
          mark,
          "it holds the error " + Text.quote(text) + "; mend the formula, and save the file again");
    } else if (Shapes.isNameList(key)) {
      target.accept(
          new Json.Items(
              Pattern.compile("[,;]")
                  .splitAsStream(text)
                  .filter(name -> !name.isBlank())
                  .<Json>map(name -> new Json.Word(CellText.unescape(name.strip()), mark))
                  .toList(),
              mark));
    } else if (Shapes.isText(key)) {
      target.accept(new Json.Word(text(key, cell), mark));
    } else {
      number(key, owner, cell, mark, target);
    }
  }

  private static String text(String key, Cell cell) {
    return switch (Text.fold(key)) {
      case "starttime" -> SeriesFile.inIso(cell.text);
      case "version", "period" -> cell.text.replace(',', '.');
      default -> CellText.unescape(cell.text);
    };
  }

  private void number(String key, String owner, Cell cell, int mark, Consumer<Json> target) {
    double number = cell.decimals.orNaN(cell.row, cell.text, cell.heading);
    Boolean flag = isFlag(key) ? flag(cell.text) : null;
    if (flag != null || !Double.isNaN(number) || cell.text.equalsIgnoreCase("free")) {
      target.accept(
          flag != null
              ? new Json.Flag(flag, mark)
              : Double.isNaN(number) ? new Json.Word("free", mark) : new Json.Real(number, mark));
      return;
    }
    List<SeriesTables.Column> found = series.find(cell.text, owner);
    double factor = 1;
    Matcher scaled = SCALED.matcher(cell.text);
    if (found.isEmpty() && scaled.matches()) {
      factor = cell.decimals.orNaN(cell.row, scaled.group(2).strip(), cell.heading);
      found = Double.isNaN(factor) ? found : series.find(scaled.group(1).strip(), owner);
    }
    // The key is taken at once, so that the object keeps the order of the columns.
    target.accept(new Json.Word(CellText.unescape(cell.text), mark));
    if (found.size() == 1) {
      pending.add(new Pending(found.get(0), key, factor, target));
    } else if (found.size() > 1) {
      findings.fault(
          mark,
          "%s fits several series; name its table too, as in %s, and give each column its own heading"
              .formatted(
                  Text.quote(cell.text),
                  Text.quote(
                      found.get(0).table()
                          + "!"
                          + found.get(0).file().table().name(found.get(0).index()))));
    } else if (Shapes.isKnown(key)) {
      findings.fault(
          mark,
          "%s is neither %s nor the name of a series; %s"
              .formatted(
                  Text.quote(cell.text),
                  isFlag(key) ? "true, false" : "a number",
                  series.choices(cell.text)));
    }
  }

  private Json json(String text, int mark) {
    var own = new Findings(file);
    try {
      Json.Members wrapper = JsonReader.parse("{\"value\": " + text + "}", own);
      own.throwIfFaulty();
      Path holder = Files.isDirectory(file) ? file.resolve("table") : file;
      return Trees.placed(
          requireNonNull(Trees.anchored(wrapper, holder).byKey().get("value")), line -> mark);
    } catch (InputException e) {
      findings.fault(
          mark,
          Text.quote(text)
              + " is not valid JSON; correct it, or put an apostrophe before a name that begins with a bracket");
      return new Json.Null(mark);
    }
  }

  /** Reads the series, and completes the numbered lists. */
  void finish(StepGrid grid) {
    pending.forEach(
        cell -> cell.target.accept(series.read(cell.column, cell.key, cell.factor, grid)));
    lists.forEach(
        (object, own) ->
            own.forEach(
                (key, items) -> {
                  int mark =
                      items.isEmpty()
                          ? object.json().line()
                          : requireNonNull(items.get(items.lastKey())).line();
                  if (object.has(key)) {
                    findings.fault(
                        mark,
                        Text.quote(key) + " is also given without a number; keep one of the two");
                  } else if (!items.isEmpty()
                      && !Shapes.isNameList(key)
                      && (items.firstKey() > 1
                          || items.lastKey() - items.firstKey() >= items.size())) {
                    findings.fault(
                        mark,
                        "an earlier cell of "
                            + Text.quote(key)
                            + " is empty; fill them from 1 on, without a gap");
                  }
                  object.put(key, new Json.Items(List.copyOf(items.values()), mark));
                }));
  }
}
