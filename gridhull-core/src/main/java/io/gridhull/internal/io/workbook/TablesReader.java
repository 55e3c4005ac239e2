package io.gridhull.internal.io.workbook;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Entry;
import io.gridhull.internal.io.tables.Folder;
import io.gridhull.internal.io.tables.Row;
import io.gridhull.internal.io.tables.Sheet;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.tables.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a table for each kind of object, with the JSON keys as headings, and tables of series. */
public final class TablesReader {
  private static final String NAME = "Name";

  private final CaseDraft draft;
  private final Findings findings;
  private final Cells cells;
  private final List<DraftObject> devices = new ArrayList<>();

  private TablesReader(CaseDraft draft, Cells cells) {
    this.draft = draft;
    this.cells = cells;
    findings = draft.findings();
  }

  /** Returns whether a folder has a table that only a case has. */
  public static boolean recognises(Path folder) {
    return Folder.tables(folder).keySet().stream()
        .anyMatch(name -> TableKind.named(name).filter(TablesReader::makesACase).isPresent());
  }

  private static boolean makesACase(TableKind kind) {
    return kind == TableKind.PARAMETERS
        || kind == TableKind.STORAGE_UNITS
        || (kind.section.equals("Generators") && kind.owner.isEmpty());
  }

  public static void read(Path file, CaseDraft draft) {
    Findings findings = draft.findings();
    SortedMap<TableKind, Sheet> objects = new TreeMap<>();
    List<Sheet> others = new ArrayList<>();
    for (Sheet sheet : sheets(file, findings)) {
      if (sheet.name().matches("(?i)snapshots|gen")) {
        throw findings.fatal(
            0,
            "this is a PyPSA network or RTS-GMLC's tables; give them as a folder of CSV files, or the network as netCDF");
      }
      TableKind kind = TableKind.named(sheet.name()).orElse(null);
      if (kind != null && kind != TableKind.BUSES && sheet.rows().size() < 2) {
        findings.warn(sheet.place() + " has no rows");
      }
      Sheet twin = kind == null || sheet.rows().isEmpty() ? null : objects.put(kind, sheet);
      if (twin != null) {
        throw sheet.fault("it is the same table as " + twin.place() + "; join the two");
      } else if (kind == null && !sheet.rows().isEmpty()) {
        others.add(sheet);
      }
    }
    if (objects.keySet().stream().noneMatch(TablesReader::makesACase)) {
      throw findings.fatal(
          0,
          "this %s holds no case: it has no table such as thermal_units, nor those of PyPSA or RTS-GMLC; name a case, or see the layout with gridhull init"
              .formatted(Files.isDirectory(file) ? "directory" : "workbook or zip archive"));
    }
    var series = new SeriesTables(others, findings);
    var reader = new TablesReader(draft, new Cells(file, series, findings));
    draft.parameters();
    draft.root().child("Generators");
    objects.forEach(reader::read);
    findings.throwIfFaulty();
    reader.fillDefaults();
    reader.cells.finish(TableHorizon.complete(draft, reader.cells.pending()));
    series.finish();
  }

  private static List<Sheet> sheets(Path file, Findings findings) {
    if (!Files.isDirectory(file)) {
      return Sheets.read(file);
    }
    List<Sheet> sheets = new ArrayList<>();
    long count = 0;
    for (Path table : Folder.tables(file).values()) {
      Sheet sheet = Sheets.readOne(table);
      count += sheet.rows().stream().mapToLong(row -> row.cells().size()).sum();
      if (count > Sheets.MOST_CELLS) {
        throw findings.fatal(
            0,
            "the tables have more than the limit of "
                + Sheets.MOST_CELLS
                + " cells; shorten the series");
      }
      sheets.add(sheet);
    }
    return sheets;
  }

  private void read(TableKind kind, Sheet sheet) {
    switch (kind) {
      case PARAMETERS, MARKET -> keyed(kind, sheet);
      case SCENARIO_TREE -> tree(sheet);
      default -> objects(kind, sheet);
    }
  }

  private static Table under(Sheet sheet, String heading) {
    return sheet
        .under(heading::equalsIgnoreCase)
        .orElseThrow(() -> sheet.fault("there is no column " + Text.quote(heading) + "; add it"));
  }

  /** Reads a row for each key. */
  private void keyed(TableKind kind, Sheet sheet) {
    Table table = under(sheet, "Value");
    int values = table.find("Value");
    var decimals = new Decimals(table);
    DraftObject object = draft.root().add(kind.section, findings.mark(sheet.place()));
    Set<String> seen = new HashSet<>();
    for (Row row : table.rows()) {
      String key = row.cell(table.find("Key") >= 0 ? table.find("Key") : values - 1);
      if (row.cell(values).isEmpty()) {
        continue;
      }
      if (key.isEmpty() || !seen.add(key)) {
        throw row.fault(
            key.isEmpty()
                ? "the value has no key before it; add one"
                : Text.quote(key) + " is repeated; remove one");
      }
      cells.put(
          key.matches("(?i)source|license") ? draft.root() : object,
          key.substring(key.indexOf(':') + 1).strip(),
          key,
          new Cells.Cell(row.cell(values), row, table.name(values), decimals));
    }
  }

  private void tree(Sheet sheet) {
    List<Entry> nodes = Entry.of(under(sheet, "Parent"));
    if (nodes.isEmpty()) {
      return;
    }
    for (int n = 0; n < nodes.size(); n++) {
      if (nodes.get(n).number("Node", n) != n) {
        throw nodes.get(n).fault("Node", "is out of order; list the nodes from 0 on");
      }
    }
    draft
        .root()
        .add("Scenario tree", findings.mark(sheet.place()))
        .list("Parent", nodes.stream().mapToDouble(node -> node.number("Parent", -1)).toArray())
        .list(
            "Probability",
            nodes.stream().mapToDouble(node -> node.number("Probability")).toArray());
  }

  private void objects(TableKind kind, Sheet sheet) {
    Table table = under(sheet, kind.owner.isEmpty() ? NAME : kind.owner);
    Set<String> headings = new HashSet<>();
    for (int c : table.columns().toArray()) {
      if (table.name(c).isEmpty()
          ? !table.sample(c).isEmpty() && c > table.find(kind.owner.isEmpty() ? NAME : kind.owner)
          : !headings.add(table.name(c).contains(":") ? table.name(c) : Text.fold(table.name(c)))) {
        throw table
            .header()
            .fault(
                table.name(c).isEmpty()
                    ? "column " + (c + 1) + " has values and no heading; give it one"
                    : "column " + Text.quote(table.name(c)) + " is repeated; remove one");
      }
    }
    if (table.rows().size() > Limits.OBJECTS * (kind.owner.isEmpty() ? 1 : 10)) {
      throw sheet.fault(
          "it has more than the limit of " + Limits.OBJECTS + " objects; split the case");
    }
    if (kind == TableKind.BUSES) {
      draft.root().child("Buses");
    }
    var decimals = new Decimals(table);
    int[] keys =
        table
            .columns()
            .filter(
                c ->
                    !table.name(c).isEmpty()
                        && c != table.find(NAME)
                        && (kind.owner.isEmpty() || c != table.find(kind.owner)))
            .toArray();
    for (Entry entry : Entry.of(table)) {
      Row row = entry.row();
      if (kind == TableKind.INTERFACE_BRANCHES) {
        DraftObject weights = owner(kind, entry).child(kind.key);
        String branch = CellText.unescape(entry.text("Branch"));
        if (weights.json().byKey().containsKey(branch)) {
          throw entry.fault("Branch", "repeats " + Text.quote(branch) + "; remove one");
        }
        weights.put(branch, new Json.Real(entry.number("Weight", 1), findings.mark(row.place())));
        continue;
      }
      String name = kind.isUnnamed() ? "" : CellText.unescape(entry.text(NAME));
      DraftObject object = open(kind, name, entry);
      for (int c : keys) {
        if (!row.cell(c).isEmpty()) {
          cells.put(
              object,
              name,
              table.name(c),
              new Cells.Cell(row.cell(c), row, table.name(c), decimals));
        }
      }
      complete(kind, object);
    }
  }

  private DraftObject open(TableKind kind, String name, Entry entry) {
    if (kind.owner.isEmpty()) {
      return draft.add(kind.section, name, entry.row().place());
    }
    DraftObject owner = owner(kind, entry);
    int mark = findings.mark(entry.row().place());
    if (kind.isUnnamed()) {
      return owner.append(kind.key, mark);
    }
    if (owner.child(kind.key).json().byKey().containsKey(name)) {
      throw entry.fault(NAME, "repeats " + Text.quote(name) + "; rename one");
    }
    return owner.child(kind.key).add(name, mark);
  }

  private DraftObject owner(TableKind kind, Entry entry) {
    String name = CellText.unescape(entry.text(kind.owner));
    DraftObject owner = draft.root().child(kind.section).find(name);
    if (owner == null) {
      throw entry.fault(
          kind.owner,
          "holds %s, which has no row of its own; add one, or correct the name"
              .formatted(Text.quote(name)));
    }
    return owner;
  }

  /** Gives the keys that JSON requires, and a table may leave out. */
  private void complete(TableKind kind, DraftObject object) {
    if (!kind.type.isEmpty() && !object.has("Type")) {
      object.put("Type", kind.type);
    }
    boolean generator = kind.section.equals("Generators");
    boolean profiled = generator && "profiled".equalsIgnoreCase(Trees.text(object.json(), "Type"));
    if (profiled && !object.has("Cost ($/MW)")) {
      object.put("Cost ($/MW)", 0);
    } else if (generator
        && !profiled
        && object.has("Maximum power (MW)")
        && !cells.has(object, "Production cost curve (MW)")
        && !cells.has(object, "Production cost coefficients ($)")
        && object.has("Variable cost ($/MW)")) {
      object.list("Production cost coefficients ($)", 0, 0, 0);
    } else if (kind == TableKind.BUSES && !object.has("Load (MW)")) {
      object.put("Load (MW)", 0);
    }
    if (kind.owner.isEmpty()
        && (generator
            || kind == TableKind.STORAGE_UNITS
            || kind == TableKind.PRICE_SENSITIVE_LOADS)) {
      devices.add(object);
    }
  }

  private void fillDefaults() {
    DraftObject parameters = draft.parameters();
    if (!parameters.has("Version")) {
      parameters.put("Version", "0.4");
    }
    if (!parameters.has("Rates are hourly?")) {
      parameters.put("Rates are hourly?", true);
      draft.assume("Ramps, costs and prices are per hour");
    }
    Set<String> buses = Trees.object(draft.root().json(), "Buses").byKey().keySet();
    if (buses.size() == 1 && !draft.root().has("Market")) {
      devices.stream()
          .filter(device -> !device.has("Bus"))
          .forEach(device -> device.put("Bus", buses.iterator().next()));
    }
  }
}
