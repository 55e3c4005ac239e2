package io.gridhull.internal.io.matpower;

import io.gridhull.InputException;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.TextFiles;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.matpower.MatlabFile.MatrixRow;
import io.gridhull.internal.io.tables.Decimals;
import io.gridhull.internal.io.tables.Sheet;
import io.gridhull.internal.io.tables.Sheets;
import io.gridhull.internal.io.tables.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The factor on the demand of each area's buses, in each hour. */
final class AreaLoads {
  static final AreaLoads NONE = new AreaLoads(1, List.of());

  private final int hours;
  private final Map<Double, Double> baseMw = new LinkedHashMap<>();
  private final Map<Double, double[]> factors = new HashMap<>();

  private AreaLoads(int hours, List<MatrixRow> buses) {
    this.hours = hours;
    buses.forEach(bus -> baseMw.merge(bus.at(7), bus.at(3), Double::sum));
  }

  /** Reads a change table, or a table with a row for each hour. */
  static AreaLoads read(Path file, List<MatrixRow> buses) {
    byte[] bytes = TextFiles.bytes(file);
    return !Sheets.isZip(bytes)
            && !Sheets.isOldWorkbook(bytes)
            && TextFiles.decode(file.toString(), bytes).contains("chgtab")
        ? ofChanges(ChangeTable.read(file), buses)
        : ofTable(Sheets.readOne(file), buses);
  }

  private static AreaLoads ofChanges(List<MatrixRow> rows, List<MatrixRow> buses) {
    double[] labels = rows.stream().mapToDouble(row -> row.at(1)).sorted().distinct().toArray();
    var loads = new AreaLoads(labels.length, buses);
    for (MatrixRow row : rows) {
      boolean replaces = row.at(6) == ChangeTable.REPLACE;
      if (row.at(3) != ChangeTable.AREA_LOAD
          || !List.of(1.0, 2.0, 4.0, 5.0).contains(row.at(5))
          || !(replaces || row.at(6) == ChangeTable.FACTOR)
          || !Double.isFinite(row.at(7))) {
        throw row.fault(
            "this change is not supported; use rows like HOUR 0 CT_TAREALOAD AREA CT_LOAD_ALL_P CT_REP MW");
      }
      int hour = Arrays.binarySearch(labels, row.at(1));
      if (hour > 0 && labels[hour] != labels[hour - 1] + 1) {
        throw row.fault(
            "no row is for hour "
                + Text.number(labels[hour - 1] + 1)
                + "; number the hours without a gap");
      }
      double base = loads.base(row.at(4), row.at(7), row::fault);
      double[] factor = loads.factorsOf(row.at(4));
      factor[hour] = replaces ? row.at(7) / base : factor[hour] * row.at(7);
    }
    return loads;
  }

  private static AreaLoads ofTable(Sheet sheet, List<MatrixRow> buses) {
    Table table = sheet.underTitles();
    int[] columns =
        table
            .columns()
            .skip(1)
            .filter(c -> !table.name(c).isEmpty() || !table.sample(c).isEmpty())
            .toArray();
    if (table.rows().isEmpty() || table.rows().size() > Limits.NODES || columns.length == 0) {
      throw sheet.fault(
          "give it a row for each hour, with a label and then MW under \"total\" or under each area's number");
    }
    var loads = new AreaLoads(table.rows().size(), buses);
    var decimals = new Decimals(table);
    for (int column : columns) {
      String heading = table.name(column);
      boolean total = Text.fold(heading).equals("total");
      double area = new Json.Word(heading.replaceFirst("(?i)^area", ""), 0).asNumber();
      if (total ? columns.length > 1 : Double.isNaN(area) || loads.factors.containsKey(area)) {
        throw table
            .header()
            .fault(
                "column "
                    + Text.quote(heading)
                    + " does not fit; use \"total\" alone, or each area's number once");
      }
      double base =
          total
              ? loads.baseMw.values().stream().mapToDouble(mw -> mw).sum()
              : loads.base(area, 1, table.header()::fault);
      if (base == 0) {
        throw table.header().fault("the case has no demand to scale; give its buses a PD");
      }
      double[] factor =
          table.rows().stream().mapToDouble(row -> decimals.required(row, column) / base).toArray();
      (total ? loads.baseMw.keySet() : Set.of(area))
          .forEach(each -> loads.factors.put(each, factor));
    }
    return loads;
  }

  private double base(double area, double wanted, Function<String, InputException> fault) {
    Double base = baseMw.get(area);
    if (base == null || (base == 0 && wanted != 0)) {
      throw fault.apply(
          "area %s has no demand in the case; use one of %s"
              .formatted(
                  Text.number(area),
                  Text.quote(baseMw.keySet().stream().map(Text::number).toList())));
    }
    return base == 0 ? 1 : base;
  }

  private double[] factorsOf(double area) {
    return factors.computeIfAbsent(
        area, unused -> DoubleStream.generate(() -> 1).limit(hours).toArray());
  }

  int hours() {
    return hours;
  }

  /** Returns a bus's scaled demand plus a fixed load: for each hour, or once for all. */
  double[] at(MatrixRow bus, double fixedMw) {
    double demand = bus.at(3);
    double[] factor = factors.get(bus.at(7));
    if (factor == null || demand == 0) {
      return new double[] {demand + fixedMw};
    }
    double[] load = new double[hours];
    Arrays.setAll(load, t -> demand * factor[t] + fixedMw);
    return load;
  }
}
