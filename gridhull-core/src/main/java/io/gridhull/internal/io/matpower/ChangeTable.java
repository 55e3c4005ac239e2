package io.gridhull.internal.io.matpower;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.matpower.MatlabFile.Field;
import io.gridhull.internal.io.matpower.MatlabFile.MatrixRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** MATPOWER's lists of changes: rows of label, probability, table, row, column, kind and value. */
final class ChangeTable {
  static final double AREA_LOAD = 8;
  static final double REPLACE = 1;
  static final double FACTOR = 2;
  private static final double GENERATOR = 2;
  private static final double BRANCH = 3;
  private static final double BRANCH_STATUS = 11;

  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "CT_TGEN",
          GENERATOR,
          "CT_TBRCH",
          BRANCH,
          "CT_TAREALOAD",
          AREA_LOAD,
          "CT_REP",
          REPLACE,
          "CT_REL",
          FACTOR,
          "BR_STATUS",
          BRANCH_STATUS,
          "CT_LOAD_ALL_PQ",
          1.0,
          "CT_LOAD_FIX_PQ",
          2.0,
          "CT_LOAD_ALL_P",
          4.0,
          "CT_LOAD_FIX_P",
          5.0);

  private ChangeTable() {}

  static List<MatrixRow> read(Path file) {
    Field table = MatlabFile.read(file, CONSTANTS).get("chgtab");
    if (table == null || table.rows().isEmpty()) {
      throw new InputException(
          Text.printable(file + ": it sets no rows of chgtab; give a MATPOWER change table."));
    }
    for (MatrixRow row : table.rows()) {
      if (row.values().length != 7 || !Double.isFinite(row.at(1))) {
        throw row.fault("this is not a label and six more entries; correct the row");
      }
    }
    return table.rows();
  }

  /** Adds a contingency for each label that takes out nothing but branches. */
  static void contingencies(Path file, int branches, CaseDraft draft) {
    Map<Double, List<MatrixRow>> byLabel = new LinkedHashMap<>();
    read(file)
        .forEach(row -> byLabel.computeIfAbsent(row.at(1), unused -> new ArrayList<>()).add(row));
    int generators = 0;
    int idle = 0;
    for (List<MatrixRow> rows : byLabel.values()) {
      if (rows.stream().anyMatch(row -> row.at(3) == GENERATOR)) {
        generators++;
        continue;
      }
      List<String> lines =
          rows.stream()
              .map(row -> line(row, branches))
              .filter(line -> draft.has("Transmission lines", line))
              .distinct()
              .toList();
      if (lines.isEmpty()) {
        idle++;
      } else {
        draft
            .add("Contingencies", "c" + Text.number(rows.get(0).at(1)), rows.get(0).place())
            .names("Affected lines", lines);
      }
    }
    if (generators > 0) {
      draft
          .findings()
          .warn(
              "%s: %d outages of generators are skipped; only those of branches are modelled"
                  .formatted(file, generators));
    }
    if (idle > 0) {
      draft
          .findings()
          .warn(
              "%s: %d outages are skipped, as their branches are out of service already"
                  .formatted(file, idle));
    }
  }

  private static String line(MatrixRow row, int branches) {
    if (row.at(3) != BRANCH
        || row.at(5) != BRANCH_STATUS
        || row.at(6) != REPLACE
        || row.at(7) != 0) {
      throw row.fault(
          "this change is not supported; use rows like LABEL 0 CT_TBRCH ROW BR_STATUS CT_REP 0");
    }
    if (!(row.at(4) >= 1 && row.at(4) <= branches && row.at(4) == Math.rint(row.at(4)))) {
      throw row.fault(
          "there is no branch %s; use a row from 1 to %d"
              .formatted(Text.number(row.at(4)), branches));
    }
    return "l" + (int) row.at(4);
  }
}
