package io.gridhull.internal.search.core;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.simplex.WarmSimplex;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The priced rows as a linear program over the resources and the blocks' {@link Seat}s. It follows
 * every change of those, and each solve starts from the last basis.
 *
 * <p>Each row may be missed, at a price cap, so that there are always duals.
 */
final class CoreProgram {
  /** The first cap on a price, in times its center or its typical size. */
  private static final double FIRST_CAP = 4;

  private static final double CAP_GROWTH = 8;

  /** Eases a row that is only kept ready, by more than any fleet can count. */
  private static final double DORMANT_MW = 1e6;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final LinearProgram lp = new LinearProgram();
  final WarmSimplex solver;
  private final Coupling coupling;
  private final Roster roster;
  private final double typicalPrice;
  private final List<Seat> seats;
  private final Map<PricedRow, Written> written = new LinkedHashMap<>();

  /** By resource. */
  private final List<Integer> columns = new ArrayList<>();

  private double[] values = {};
  private double[] duals = {};

  /** A priced row in the program. */
  private static final class Written {
    int row;

    /** The columns of its shortage and, in an equality, its surplus. */
    int[] misses = {};

    /** What the seats give whatever the columns are. */
    double constant;

    double cap;
  }

  CoreProgram(Lagrangian lagrangian, BiFunction<LinearProgram, Integer, Seat> first) {
    coupling = lagrangian.coupling;
    typicalPrice = coupling.typicalPrice();
    solver =
        new WarmSimplex(
            lp,
            typicalPrice * coupling.problem.horizon().steps() / coupling.slots,
            lagrangian.workers);
    roster = coupling.roster;
    lp.setOffset(coupling.fixedCost());
    seats =
        new ArrayList<>(
            IntStream.range(0, roster.blocks).mapToObj(b -> first.apply(lp, b)).toList());
  }

  Seat seat(int block) {
    return seats.get(block);
  }

  /** Replaces a block's seat by one that has just been added to the program. */
  void reseat(int block, Seat next) {
    Seat last = seats.set(block, next);
    last.retire();
    written.forEach(
        (row, own) -> {
          if (roster.bus(block, row.rule.key.scenario()) != Roster.NOWHERE) {
            Expr sum = add(Expr.zero(), row.rule, block, next);
            own.constant += sum.constant() - add(Expr.zero(), row.rule, block, last).constant();
            lp.extendRow(own.row, sum);
          }
        });
  }

  private Expr add(Expr sum, SystemRow rule, int block, Seat seat) {
    int bus = roster.bus(block, rule.key.scenario());
    for (SystemRow.Injection term : rule.injections) {
      seat.addTo(sum, Measure.OUTPUT.channel(), term.slot(), term.weight() * term.byBus()[bus]);
    }
    for (SystemRow.Total term : rule.totals) {
      seat.addTo(sum, term.channel(), term.slot(), 1);
    }
    DeviceSum uses = rule.uses;
    for (int i = uses.begin(block), end = uses.begin(block + 1); i < end; i++) {
      seat.addTo(sum, uses.channel(i), uses.index(i), uses.weight(i));
    }
    return sum;
  }

  /** Solves the program as the rows, the resources and the seats now are. */
  LpOutcome solve(double cutoff, Deadline deadline) {
    written.entrySet().removeIf(entry -> entry.getKey().index < 0 && retire(entry.getValue()));
    while (columns.size() < coupling.resources.size()) {
      addColumn(coupling.resources.get(columns.size()));
    }
    for (PricedRow row : coupling.rows) {
      if (!written.containsKey(row)) {
        addRow(row);
      }
    }
    written.forEach(
        (row, own) -> {
          double rightSide = row.rightSide - own.constant;
          lp.setRowBounds(
              own.row,
              row.dormant ? rightSide - DORMANT_MW : rightSide,
              row.isEquality() ? rightSide : INFINITY);
          solver.hint(own.row, row.admissible(row.center));
        });
    LpOutcome outcome = solver.solve(cutoff, deadline);
    values = outcome.isOptimal() ? outcome.values() : values;
    duals = outcome.duals();
    return outcome;
  }

  private void addColumn(Resource resource) {
    int column = lp.addColumn("resource", resource.slot, 0, resource.upperMw, resource.cost);
    columns.add(column);
    for (PricedRow row : coupling.rowsAt(resource.slot)) {
      Written own = written.get(row);
      if (own != null) {
        lp.extendRow(own.row, Expr.of(column, resource.contribution(row)));
      }
    }
  }

  private boolean retire(Written own) {
    lp.dropRow(own.row);
    IntStream.of(own.misses).forEach(lp::dropColumn);
    return true;
  }

  private void addRow(PricedRow row) {
    Expr sum = Expr.zero();
    for (int b : roster.devicesIn(row.rule.key.scenario())) {
      if (b < roster.blocks) {
        add(sum, row.rule, b, seats.get(b));
      }
    }
    for (int slot : row.slots) {
      for (Resource resource : coupling.resourcesAt(slot)) {
        sum.add(columns.get(resource.index), resource.contribution(row));
      }
    }
    var own = new Written();
    own.constant = sum.constant();
    own.cap =
        FIRST_CAP * Math.max(Math.abs(row.center), typicalPrice * row.priceScale * row.weight);
    own.misses = new int[row.isEquality() ? 2 : 1];
    for (int i = 0; i < own.misses.length; i++) {
      own.misses[i] = lp.addColumn("miss", row.slot, 0, INFINITY, own.cap);
      sum.add(own.misses[i], i == 0 ? 1 : -1);
    }
    own.row = lp.addRow("system", row.slot, -INFINITY, sum, INFINITY);
    written.put(row, own);
  }

  /** Returns the last solution, by column. */
  double[] values() {
    return values;
  }

  /** Returns a row's dual in the last solution, or 0 if it was not in it. */
  double dual(PricedRow row) {
    Written own = written.get(row);
    return own == null || own.row >= duals.length ? 0 : duals[own.row];
  }

  double amountMw(int resource) {
    return resource < columns.size() && columns.get(resource) < values.length
        ? values[columns.get(resource)]
        : 0;
  }

  private boolean isMissed(Written own) {
    return IntStream.of(own.misses)
        .anyMatch(j -> j < values.length && values[j] > PricedRow.MET_MW);
  }

  boolean meetsRows() {
    return written.values().stream().noneMatch(this::isMissed);
  }

  /**
   * Raises the caps of the rows that the last solution misses, and returns the highest, in $/MW.
   * The other rows of their kinds follow a step behind, or a store would only pass the miss on to
   * them.
   */
  double raiseCaps() {
    Map<RowKind, Double> needed = new EnumMap<>(RowKind.class);
    written.forEach(
        (row, own) -> {
          if (isMissed(own)) {
            needed.merge(
                row.kind(), CAP_GROWTH * own.cap / (row.weight * row.priceScale), Math::max);
          }
        });
    written.forEach(
        (row, own) -> {
          double level = needed.getOrDefault(row.kind(), 0.0) * row.weight * row.priceScale;
          own.cap = isMissed(own) ? level : Math.max(own.cap, level / CAP_GROWTH);
          IntStream.of(own.misses).forEach(j -> lp.setCost(j, own.cap));
        });
    return needed.values().stream().reduce(0.0, Math::max);
  }
}
