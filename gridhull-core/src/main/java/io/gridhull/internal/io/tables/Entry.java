package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One row of a table of objects, whose cells are found by their headings. */
public final class Entry {
  private final Table table;
  private final Decimals decimals;
  private final Map<String, Integer> columns;
  private final Row row;

  private Entry(Table table, Decimals decimals, Map<String, Integer> columns, Row row) {
    this.table = table;
    this.decimals = decimals;
    this.columns = columns;
    this.row = row;
  }

  /** Returns the rows below the header, which is the first row that has a heading. */
  public static List<Entry> read(Path file, String heading) {
    Sheet sheet = Sheets.readOne(file);
    return of(
        sheet
            .under(cell -> Text.fold(cell).equals(Text.fold(heading)))
            .orElseThrow(
                () -> sheet.fault("there is no column " + Text.quote(heading) + "; add it")));
  }

  public static List<Entry> of(Table table) {
    var decimals = new Decimals(table);
    Map<String, Integer> columns = new HashMap<>();
    return table.rows().stream().map(row -> new Entry(table, decimals, columns, row)).toList();
  }

  public Row row() {
    return row;
  }

  public List<String> headings() {
    return table.header().cells();
  }

  private int column(String heading) {
    return columns.computeIfAbsent(heading, table::find);
  }

  /** Returns whether the table has the column, and the cell a value. */
  public boolean has(String heading) {
    return !Numeral.isPlaceholder(row.cell(column(heading)));
  }

  /** Returns a cell as it is written, which is empty if there is no such column. */
  public String cell(String heading) {
    return row.cell(column(heading));
  }

  /** Returns a cell that must be filled. */
  public String text(String heading) {
    String cell = row.cell(required(heading));
    if (cell.isEmpty()) {
      throw fault(heading, "is empty; fill it");
    }
    return cell;
  }

  public double number(String heading) {
    return decimals.required(row, required(heading));
  }

  public double number(String heading, double fallback) {
    return has(heading) ? number(heading) : fallback;
  }

  /** Returns a cell's number, or NaN if it holds anything else. */
  public double orNaN(String heading) {
    return decimals.orNaN(row, column(heading));
  }

  private int required(String heading) {
    if (column(heading) < 0) {
      throw table.header().fault("there is no column " + Text.quote(heading) + "; add it");
    }
    return column(heading);
  }

  /** Returns the refusal of a cell. The problem continues a sentence that names the column. */
  public InputException fault(String heading, String problem) {
    return row.fault("column " + Text.quote(heading) + " " + problem);
  }
}
