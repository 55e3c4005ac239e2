package io.gridhull.internal.io.matpower;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.draft.CaseDraft;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.matpower.MatlabFile.Field;
import io.gridhull.internal.io.matpower.MatlabFile.MatrixRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a case as MATPOWER's DC optimal power flow does. Columns count from 1, as in its manual.
 */
public final class MatpowerReader {
  /** What stands in for an infinite output or flow. */
  static final double AMPLE_MW = 1e6;

  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)^[^\\w%\\n\"{/]{0,80}(function\\b|mpc\\.)");

  private final CaseDraft draft;
  private final Map<String, Field> fields;
  private final Set<String> isolated = new HashSet<>();

  /** What a bus takes besides its demand, in every hour. */
  private final Map<String, Double> fixedMw = new HashMap<>();

  private final boolean hard;

  private MatpowerReader(Path file, CaseDraft draft, boolean hard) {
    this.draft = draft;
    this.hard = hard;
    fields = MatlabFile.read(file, Map.of());
  }

  /** Returns whether the beginning of a file is MATLAB's, and not JSON. */
  public static boolean recognises(String head) {
    int first =
        IntStream.range(0, head.length())
            .map(head::charAt)
            .filter(c -> c > ' ' && c < 127)
            .findFirst()
            .orElse('{');
    return first == '%' || (first != '{' && SIGNATURE.matcher(head).find());
  }

  public static void read(
      Path file, @Nullable Path loads, @Nullable Path contingencies, CaseDraft draft) {
    new MatpowerReader(file, draft, loads == null && contingencies == null)
        .read(loads, contingencies);
  }

  private void read(@Nullable Path loadFile, @Nullable Path outageFile) {
    if (fields.containsKey("chgtab")) {
      throw draft
          .findings()
          .fatal(
              0,
              "this is a change table; give the case, and this file with --loads or --contingencies");
    }
    List<MatrixRow> buses = required("bus", 7);
    buses.stream().filter(bus -> bus.at(2) == 4).forEach(bus -> isolated.add(name(bus, 1)));
    buses = buses.stream().filter(bus -> bus.at(2) != 4).toList();
    AreaLoads loads = loadFile == null ? AreaLoads.NONE : AreaLoads.read(loadFile, buses);
    draft
        .horizon(loads.hours(), 60)
        .put("Power balance penalty ($/MW)", -1)
        .put("Startup and shutdown limits replace ramp limits?", true);
    if ((long) loads.hours() * buses.size() > 4 * Limits.OBJECT_NODES) {
      throw draft
          .findings()
          .fatal(
              0,
              "%d buses over %d hours are more than can be read; shorten the table of loads"
                  .formatted(buses.size(), loads.hours()));
    }
    draft.root().child("Buses");
    generators(loadFile != null);
    List<MatrixRow> branches = required("branch", 11);
    double baseMva =
        required("baseMVA", 1).stream().mapToDouble(row -> row.at(1)).findFirst().orElse(0);
    if (!(baseMva > 0)) {
      throw draft
          .findings()
          .fatal(0, "baseMVA is " + Text.number(baseMva) + "; use more than 0, such as 100");
    }
    IntStream.range(0, branches.size())
        .forEach(i -> branch("l" + (i + 1), branches.get(i), baseMva));
    dcLines();
    for (MatrixRow bus : buses) {
      String name = name(bus, 1);
      draft
          .add("Buses", name, bus.place())
          .put("Zone", Text.number(bus.at(7)))
          .series("Load (MW)", loads.at(bus, bus.at(5) + fixedMw.getOrDefault(name, 0.0)));
    }
    if (outageFile != null) {
      ChangeTable.contingencies(outageFile, branches.size(), draft);
    }
    remarks(loadFile != null);
  }

  private void remarks(boolean committed) {
    List<String> skipped =
        fields.keySet().stream()
            .map(name -> name.replaceFirst("\\..*", ""))
            .filter(name -> name.matches("A|N|if|reserves|softlims"))
            .distinct()
            .toList();
    if (!skipped.isEmpty()) {
      draft
          .findings()
          .warn(
              "The fields "
                  + Text.quote(skipped)
                  + " are not read, though they can change MATPOWER's optimum; state them with --with");
    }
    draft.assume(
        "Flows are DC: resistance, voltages and reactive power are not used, and a shunt's conductance is a load");
    draft.assume(
        "No load is shed, and "
            + (hard ? "line and angle limits are hard" : "an overload costs 5,000 $/MWh"));
    if (!committed) {
      draft.assume(
          "The case is one hour of dispatch, in which every unit in service runs; give --loads to commit units over many hours");
    }
  }

  private List<MatrixRow> required(String name, int columns) {
    if (!fields.containsKey(name)) {
      throw draft
          .findings()
          .fatal(
              0,
              "there is no %s; %s"
                  .formatted(
                      name,
                      name.equals("gencost")
                          ? "a power flow case has no costs to minimise, so add that table"
                          : "give a MATPOWER case, of version 1 or 2"));
    }
    return table(name, columns);
  }

  private List<MatrixRow> table(String name, int columns) {
    Field field = fields.get(name);
    List<MatrixRow> rows = field == null ? List.of() : field.rows();
    for (MatrixRow row : rows) {
      int width = row.values().length;
      if (width < columns || (width != rows.get(0).values().length && !name.endsWith("cost"))) {
        throw row.fault(
            "this row of %s has %d columns; give it %d"
                .formatted(name, width, Math.max(columns, rows.get(0).values().length)));
      }
      if (Arrays.stream(row.values()).limit(columns).anyMatch(Double::isNaN)) {
        throw row.fault("this row of " + name + " holds NaN or text; use numbers");
      }
    }
    return rows;
  }

  private static String name(MatrixRow row, int column) {
    return Text.number(row.at(column));
  }

  private boolean serves(MatrixRow row, int statusColumn, int... busColumns) {
    boolean serves =
        row.at(statusColumn) > 0
            && Arrays.stream(busColumns).noneMatch(column -> isolated.contains(name(row, column)));
    if (!serves) {
      draft.assume(
          "Whatever is out of service or on an isolated bus is left out, and keeps its number in the names");
    }
    return serves;
  }

  private void generators(boolean committed) {
    List<MatrixRow> units = required("gen", 10);
    List<MatrixRow> costs = required("gencost", 4);
    if (costs.size() < units.size()) {
      throw draft
          .findings()
          .fatal(
              0,
              "gencost has %d rows and gen has %d; give each unit a cost"
                  .formatted(costs.size(), units.size()));
    }
    List<String> categories =
        Stream.of("genfuel", "gentype")
            .flatMap(name -> Stream.ofNullable(fields.get(name)))
            .map(Field::texts)
            .filter(texts -> texts.size() == units.size())
            .findFirst()
            .orElse(List.of());
    int withoutRamps = 0;
    int withoutStarts = 0;
    draft.root().child("Generators");
    for (int i = 0; i < units.size(); i++) {
      MatrixRow row = units.get(i);
      if (serves(row, 8, 1)) {
        DraftObject unit =
            draft.add("Generators", "g" + (i + 1), row.place()).put("Bus", name(row, 1));
        if (!categories.isEmpty() && !categories.get(i).isBlank()) {
          unit.put("Category", categories.get(i).strip());
        }
        generator(unit, row, costs.get(i), committed);
        withoutRamps += unit.has("Ramp up limit (MW)") ? 0 : 1;
        withoutStarts += costs.get(i).at(2) == 0 && costs.get(i).at(3) == 0 ? 1 : 0;
      }
    }
    if (committed) {
      draft
          .findings()
          .warn(
              ("MATPOWER has little on commitment, so this is assumed: minimum up and down times of 1 hour, a free initial status, no start-up or shut-down limits,"
                      + " no reserve, and the same output limits in every hour; %d units have no ramp limit, and %d no cost of starting or stopping. Add more with --with")
                  .formatted(withoutRamps, withoutStarts));
    }
  }

  private void generator(DraftObject unit, MatrixRow row, MatrixRow costRow, boolean committed) {
    double minimum = finite(row.at(10));
    double maximum = finite(row.at(9));
    if (minimum > maximum) {
      throw row.fault(
          "PMIN is %s and PMAX is %s; make PMIN the smaller"
              .formatted(Text.number(minimum), Text.number(maximum)));
    }
    var cost = new GenCost(costRow);
    if (minimum < 0 && cost.isProportional()) {
      unit.put("Type", "Profiled")
          .put("Minimum power (MW)", minimum)
          .put("Maximum power (MW)", maximum)
          .put("Cost ($/MW)", cost.price());
      return;
    }
    double shift = Math.min(0, minimum);
    cost.putInto(unit.put("Type", "Thermal"), minimum, maximum, shift);
    if (shift < 0) {
      fixedMw.merge(name(row, 1), -shift, Double::sum);
      draft.assume(
          "A unit with a negative PMIN and a curved cost runs from 0 to PMAX - PMIN, and -PMIN is added to its bus's load");
    }
    unit.put("Initial status (h)", "free")
        .put("Must run?", !committed || shift < 0)
        .list("Startup costs ($)", costRow.at(2))
        .put("Shutdown cost ($)", costRow.at(3));
    DoubleStream.of(60 * row.at(17), 2 * row.at(19), 6 * row.at(18))
        .filter(ramp -> ramp > 0)
        .limit(1)
        .filter(Double::isFinite)
        .forEach(ramp -> unit.put("Ramp up limit (MW)", ramp).put("Ramp down limit (MW)", ramp));
  }

  private double finite(double mw) {
    if (Double.isFinite(mw)) {
      return mw;
    }
    draft.assume("An infinite limit on output or on a DC line counts as 1,000,000 MW");
    return Math.copySign(AMPLE_MW, mw);
  }

  private void branch(String name, MatrixRow row, double baseMva) {
    if (!serves(row, 11, 1, 2)) {
      return;
    }
    if (row.at(4) == 0) {
      throw row.fault(
          "the reactance of branch " + name + " is 0; give it a small one, or merge its buses");
    }
    double susceptance = baseMva / (row.at(4) * (row.at(9) == 0 ? 1 : row.at(9)));
    DraftObject line =
        penalty(
            draft
                .add("Transmission lines", name, row.place())
                .put("Source bus", name(row, 1))
                .put("Target bus", name(row, 2))
                .put("Susceptance (S)", susceptance));
    if (row.at(10) != 0) {
      line.put("Phase shift (MW)", -susceptance * Math.toRadians(row.at(10)));
    }
    double rate = row.at(6) == 0 ? Double.POSITIVE_INFINITY : row.at(6);
    if (Double.isFinite(rate)) {
      line.put("Normal flow limit (MW)", rate);
    }
    DoubleStream.of(row.at(8), row.at(7), row.at(6))
        .filter(limit -> limit != 0)
        .limit(1)
        .filter(Double::isFinite)
        .forEach(limit -> line.put("Emergency flow limit (MW)", limit));
    if (row.at(12) != 0 || row.at(13) != 0) {
      double atLeast =
          susceptance
              * Math.toRadians(
                  row.at(12) <= -360 ? Double.NEGATIVE_INFINITY : row.at(12) - row.at(10));
      double atMost =
          susceptance
              * Math.toRadians(
                  row.at(13) >= 360 ? Double.POSITIVE_INFINITY : row.at(13) - row.at(10));
      angleLimits(
          name, row, susceptance > 0 ? atLeast : atMost, susceptance > 0 ? atMost : atLeast, rate);
    }
  }

  private void angleLimits(String name, MatrixRow row, double lower, double upper, double rate) {
    if (lower > -rate || upper < rate) {
      DraftObject limit = penalty(draft.add("Interfaces", name + " angle", row.place()));
      limit.child("Branches").put(name, 1);
      if (lower > -rate) {
        limit.put("Net flow lower limit (MW)", lower);
      }
      if (upper < rate) {
        limit.put("Net flow upper limit (MW)", upper);
      }
      draft.assume(
          "A limit on a branch's angle is an interface of that one line, where it is tighter than RATE_A");
    }
  }

  private DraftObject penalty(DraftObject limit) {
    return hard ? limit.put("Flow limit penalty ($/MW)", -1) : limit;
  }

  private void dcLines() {
    List<MatrixRow> rows = table("dcline", 17);
    List<MatrixRow> costs = table("dclinecost", 4);
    if (!costs.isEmpty() && costs.size() < rows.size()) {
      throw costs
          .get(0)
          .fault(
              "dclinecost has %d rows and dcline has %d; give each line a cost"
                  .formatted(costs.size(), rows.size()));
    }
    for (int i = 0; i < rows.size(); i++) {
      MatrixRow row = rows.get(i);
      if (!serves(row, 3, 1, 2)) {
        continue;
      }
      if (!costs.isEmpty() && !new GenCost(costs.get(i)).isProportional()) {
        throw costs
            .get(i)
            .fault(
                "the cost of a DC line is not a price times its flow, which alone is supported; make it so");
      }
      double price = costs.isEmpty() ? 0 : new GenCost(costs.get(i)).price();
      double minimum = finite(row.at(10));
      double maximum = finite(row.at(11));
      if (minimum < 0 && (price != 0 || row.at(17) != 0)) {
        throw row.fault(
            "a DC line with a negative PMIN has a LOSS1 or a cost, and would gain by flowing backwards; give each direction a line of its own");
      }
      boolean twoWay = minimum < 0 && maximum >= 0;
      draft
          .add("Links", "dc" + (i + 1), row.place())
          .put("Source bus", name(row, 1))
          .put("Target bus", name(row, 2))
          .put(
              twoWay ? "Maximum reverse flow (MW)" : "Minimum flow (MW)",
              twoWay ? -minimum : minimum)
          .put("Maximum flow (MW)", maximum)
          .put("Efficiency", 1 - row.at(17))
          .put("Cost ($/MW)", price);
      fixedMw.merge(name(row, 2), row.at(16), Double::sum);
      draft
          .findings()
          .warn("The table dcline is used, which MATPOWER does only after toggle_dcline");
    }
  }
}
