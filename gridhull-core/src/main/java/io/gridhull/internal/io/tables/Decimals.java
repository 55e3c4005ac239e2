package io.gridhull.internal.io.tables;

import org.jspecify.annotations.Nullable;

/** Reads a table's numbers, with the decimal mark that its cells show. */
public final class Decimals {
  private final Table table;
  private @Nullable Integer votes;

  public Decimals(Table table) {
    this.table = table;
  }

  /** Returns a cell's number, or refuses the cell. */
  public double required(Row row, int column) {
    double value = orNaN(row, column);
    if (Double.isNaN(value)) {
      String cell = row.cell(column);
      throw row.fault(
          "column %s %s; give a number"
              .formatted(
                  Table.quote(table.name(column)),
                  cell.isEmpty() ? "is empty" : "holds " + Table.quote(cell)));
    }
    return value;
  }

  /** Returns a cell's number, or NaN if it holds none. */
  public double orNaN(Row row, int column) {
    return orNaN(row, row.cell(column), table.name(column));
  }

  /** Returns the number in a cell or a part of it, or NaN. A share may be written in per cent. */
  public double orNaN(Row row, String text, String heading) {
    boolean percent = text.endsWith("%");
    Numeral numeral = Numeral.of(percent ? text.substring(0, text.length() - 1).strip() : text);
    boolean point =
        numeral.isAmbiguous() ? hasPoint(row, text, heading) : !Double.isNaN(numeral.withPoint());
    return (point ? numeral.withPoint() : numeral.withComma()) / (percent ? 100 : 1);
  }

  /** Decides a cell such as 1.234 by the table's other cells, and then by its separator. */
  public boolean hasPoint(Row row, String doubtful, String heading) {
    if (votes == null) {
      votes =
          table
              .columns()
              .flatMap(c -> table.sample(c).stream().mapToInt(cell -> Numeral.of(cell).vote()))
              .sum();
    }
    if (votes == 0 && !(table.separator() == ',' && doubtful.contains("."))) {
      throw row.fault(
          "the mark in %s may be decimal or separate thousands; write one number of column %s with two or four decimals"
              .formatted(Table.quote(doubtful), Table.quote(heading)));
    }
    return votes >= 0;
  }
}
