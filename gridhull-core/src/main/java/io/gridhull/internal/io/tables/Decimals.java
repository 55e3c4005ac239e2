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

  /** Returns a cell's number, or NaN if it holds none. A share may be written in per cent. */
  public double orNaN(Row row, int column) {
    String cell = row.cell(column);
    return cell.endsWith("%")
        ? orNaN(row, cell.substring(0, cell.length() - 1).strip()) / 100
        : orNaN(row, cell);
  }

  /** Returns the number in a part of one of a row's cells, or NaN. */
  public double orNaN(Row row, String text) {
    Numeral numeral = Numeral.of(text);
    if (!numeral.isAmbiguous()) {
      return Double.isNaN(numeral.withPoint()) ? numeral.withComma() : numeral.withPoint();
    }
    return hasPoint(row, text) ? numeral.withPoint() : numeral.withComma();
  }

  /** Decides a cell such as 1.234 by the table's other cells, and then by its separator. */
  public boolean hasPoint(Row row, String doubtful) {
    if (votes == null) {
      votes =
          table
              .columns()
              .flatMap(c -> table.sample(c).stream().mapToInt(cell -> Numeral.of(cell).vote()))
              .sum();
    }
    if (votes == 0 && !(table.separator() == ',' && doubtful.contains("."))) {
      throw row.fault(
          "the mark in %s may be decimal or separate thousands; write one number with two or four decimals"
              .formatted(Table.quote(doubtful)));
    }
    return votes >= 0;
  }
}
