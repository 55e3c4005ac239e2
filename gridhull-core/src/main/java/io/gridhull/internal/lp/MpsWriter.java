package io.gridhull.internal.lp;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Writes a program in the free MPS format.
 *
 * <p>A name keeps its ASCII letters, digits and {@code _.,()@-}; any other character becomes {@code
 * _}, a long name loses its middle, and a repeated one gains {@code ~2}, {@code ~3} and so on. The
 * objective's constant is the cost of a column fixed at 1, since solvers disagree on its sign
 * otherwise.
 */
public final class MpsWriter {
  private static final Pattern UNSAFE = Pattern.compile("[^A-Za-z0-9_.,()@-]");
  private static final int LONGEST_NAME = 120;
  private static final String OBJECTIVE = "cost";
  private static final String CONSTANT = "constant";

  private final LinearProgram lp;
  private final Writer out;
  private final String[] rows;
  private final String[] columns;

  private MpsWriter(LinearProgram lp, Writer out) {
    this.lp = lp;
    this.out = out;
    rows = safeNames(lp.rows(), lp::rowName);
    columns = safeNames(lp.columns(), lp::columnName);
  }

  public static void write(LinearProgram lp, Writer out) throws IOException {
    var writer = new MpsWriter(lp, out);
    out.write("NAME gridhull\n");
    writer.writeRows();
    writer.writeColumns();
    writer.writeSides();
    writer.writeBounds();
    out.write("ENDATA\n");
  }

  private static String[] safeNames(int count, IntFunction<String> names) {
    String[] safe = new String[count];
    Set<String> used = new HashSet<>();
    for (int i = 0; i < count; i++) {
      String name = UNSAFE.matcher(names.apply(i)).replaceAll("_");
      if (name.length() > LONGEST_NAME) {
        name =
            name.substring(0, LONGEST_NAME / 2)
                + ".."
                + name.substring(name.length() - LONGEST_NAME / 2);
      }
      safe[i] = name;
      for (int copy = 2; !used.add(safe[i]); copy++) {
        safe[i] = name + "~" + copy;
      }
    }
    return safe;
  }

  private void line(String first, String second, double value) throws IOException {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    out.write(
        " "
            + first
            + " "
            + second
            + " "
            + (whole ? Long.toString((long) value) : Double.toString(value))
            + "\n");
  }

  private void writeRows() throws IOException {
    out.write("ROWS\n N " + OBJECTIVE + "\n");
    for (int i = 0; i < rows.length; i++) {
      if (!lp.isDropped(i)) {
        String sense =
            lp.rowLower(i) == lp.rowUpper(i) ? "E" : Double.isFinite(lp.rowUpper(i)) ? "L" : "G";
        out.write(" " + sense + " " + rows[i] + "\n");
      }
    }
  }

  private void writeColumns() throws IOException {
    out.write("COLUMNS\n");
    Compressed matrix = Compressed.columns(lp, 0, 0, lp.rows());
    for (int j = 0; j < columns.length; j++) {
      if (lp.isInteger(j) && (j == 0 || !lp.isInteger(j - 1))) {
        out.write(" MARKER 'MARKER' 'INTORG'\n");
      }
      line(columns[j], OBJECTIVE, lp.cost(j));
      for (int e = matrix.start[j]; e < matrix.start[j + 1]; e++) {
        if (!lp.isDropped(matrix.index[e])) {
          line(columns[j], rows[matrix.index[e]], matrix.value[e]);
        }
      }
      if (lp.isInteger(j) && !lp.isInteger(j + 1)) {
        out.write(" MARKER 'MARKER' 'INTEND'\n");
      }
    }
    line(CONSTANT, OBJECTIVE, lp.offset());
  }

  private void writeSides() throws IOException {
    out.write("RHS\n");
    for (int i = 0; i < rows.length; i++) {
      double side = Double.isFinite(lp.rowUpper(i)) ? lp.rowUpper(i) : lp.rowLower(i);
      if (!lp.isDropped(i) && side != 0) {
        line("RHS", rows[i], side);
      }
    }
    out.write("RANGES\n");
    for (int i = 0; i < rows.length; i++) {
      double range = lp.rowUpper(i) - lp.rowLower(i);
      if (range > 0 && Double.isFinite(range)) {
        line("RANGE", rows[i], range);
      }
    }
  }

  private void writeBounds() throws IOException {
    out.write("BOUNDS\n");
    for (int j = 0; j < columns.length; j++) {
      double lower = lp.lower(j);
      double upper = lp.upper(j);
      if (lower == upper) {
        line("FX BOUND", columns[j], lower);
        continue;
      }
      if (Double.isInfinite(lower)) {
        out.write((Double.isInfinite(upper) ? " FR" : " MI") + " BOUND " + columns[j] + "\n");
      } else if (lower != 0) {
        line("LO BOUND", columns[j], lower);
      }
      if (Double.isFinite(upper)) {
        line("UP BOUND", columns[j], upper);
      } else if (lp.isInteger(j) && Double.isFinite(lower)) {
        out.write(" PL BOUND " + columns[j] + "\n");
      }
    }
    line("FX BOUND", CONSTANT, 1);
  }
}
