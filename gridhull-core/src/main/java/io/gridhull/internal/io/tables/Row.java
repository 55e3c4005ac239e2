package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import java.util.List;

/**
 * The cells of one line of a CSV file, or of one row of a sheet.
 *
 * @param origin what a message puts before the number, such as {@code load.csv, line}
 * @param line counted from 1
 */
public record Row(String origin, long line, List<String> cells) {
  /** Returns a cell, which is empty beyond the last and in column -1. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public Row withCells(List<String> others) {
    return new Row(origin, line, others);
  }

  /** Returns the file, the sheet if there is one, and the number. */
  public String place() {
    return origin + " " + line;
  }

  /** Returns the place as a message about another row names it. */
  String placeFrom(Row other) {
    return origin.equals(other.origin) ? place().substring(origin.lastIndexOf(' ') + 1) : place();
  }

  public String about(String statement) {
    return Text.printable(place() + ": " + statement + ".");
  }

  public InputException fault(String problem) {
    return new InputException(about(problem));
  }
}
