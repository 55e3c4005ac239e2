package io.gridhull.internal.cuts;

import io.gridhull.internal.cuts.Formula.Term;
import io.gridhull.internal.cuts.UnitView.Symbol;
import java.util.ArrayList;
import java.util.List;

/** An inequality over a few neighbouring periods, with one unit's parameters filled in. */
record HullRow(String name, List<Term> terms) {
  /** Below this, a row's coefficients of power are mostly rounding. */
  private static final double LEAST_SCALE = 1e-3;

  /** Returns the valid rows of a table whose lines are "label | inequality | valid if". */
  static List<HullRow> valid(String family, String table, Formula formula) {
    var rows = new ArrayList<HullRow>();
    for (String line : table.lines().toList()) {
      String[] cells = line.split("\\|", -1);
      if (!formula.holds(cells[2].strip())) {
        continue;
      }
      List<Term> terms = formula.terms(cells[1]);
      double scale =
          terms.stream()
              .filter(term -> term.symbol() != Symbol.Z && term.symbol() != Symbol.U)
              .mapToDouble(term -> Math.abs(term.coefficient()))
              .max()
              .orElse(0);
      if (scale >= LEAST_SCALE) {
        rows.add(
            new HullRow(
                family + ":" + cells[0].strip(),
                terms.stream()
                    .map(term -> new Term(term.coefficient() / scale, term.symbol(), term.slot()))
                    .toList()));
      }
    }
    return rows;
  }

  /** Offers each row, with these periods in its slots. */
  static void offer(List<HullRow> rows, CutRow row, int... slots) {
    for (HullRow hullRow : rows) {
      row.left();
      for (Term term : hullRow.terms) {
        row.add(term.coefficient(), term.symbol(), slots[term.slot()]);
      }
      row.offer(hullRow.name);
    }
  }
}
