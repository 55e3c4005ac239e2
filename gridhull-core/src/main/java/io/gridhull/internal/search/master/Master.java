package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.search.master.simplex.Column;
import io.gridhull.internal.search.master.simplex.GroupSimplex;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The cheapest weighted mean of the plans known so far that meets the system rows. Each plan enters
 * the linear program as its difference from one plan of the same block, which is sparse.
 */
public final class Master {
  /** A plan that stays out of the basis for this many solves is dropped. */
  private static final int PATIENCE = 30;

  /** Newer reference plans make the columns sparser, but all must then be written anew. */
  private static final int BUILDS_PER_REFERENCE = 8;

  private static final double NEGLIGIBLE_MW = 1e-11;

  private final Coupling coupling;
  private final List<Block> blocks;
  private final List<List<Entry>> entries = new ArrayList<>();
  private final List<Column> resourceColumns = new ArrayList<>();
  private final Plan[] references;

  /** By row of the last build: its right side, less what the reference plans give. */
  private final Map<PricedRow, Double> rightSides = new HashMap<>();

  private List<PricedRow> builtRows = List.of();
  private int builds;
  long pivots;
  private GroupSimplex simplex;
  private int[] rowBuffer = {};
  private double[] valueBuffer = {};

  private static final class Entry {
    final Plan plan;
    final Column column;
    int idleSolves;

    Entry(Plan plan, int block) {
      this.plan = plan;
      column = Column.inGroup(block);
    }
  }

  /** Starts with one plan for each block. */
  public Master(Coupling coupling, List<Block> blocks, List<Plan> plans) {
    this.coupling = coupling;
    this.blocks = blocks;
    references = plans.toArray(new Plan[0]);
    for (int b = 0; b < blocks.size(); b++) {
      entries.add(new ArrayList<>(List.of(new Entry(plans.get(b), b))));
    }
    simplex = build();
  }

  /** Takes in a change of the rows. The basis carries over as far as it can. */
  void rebuild() {
    simplex = build();
  }

  private GroupSimplex build() {
    List<PricedRow> rows = coupling.rows;
    if (builds++ % BUILDS_PER_REFERENCE == 0) {
      Arrays.setAll(references, this::keyPlan);
      rightSides.clear();
    }
    List<PricedRow> fresh = rows.stream().filter(row -> !rightSides.containsKey(row)).toList();
    int[] moved =
        builtRows.stream().mapToInt(row -> rightSides.containsKey(row) ? row.index : -1).toArray();
    builtRows = List.copyOf(rows);
    rightSides.keySet().removeIf(row -> row.index < 0);
    fresh.forEach(row -> rightSides.put(row, leftAfterReferences(row)));
    rowBuffer = new int[rows.size()];
    valueBuffer = new double[rows.size()];
    var program =
        new GroupSimplex(
            rows.stream().mapToDouble(row -> rightSides.getOrDefault(row, 0.0)).toArray(),
            rows.stream().map(row -> row.box).toArray(GroupSimplex.Box[]::new),
            blocks.size());
    for (int b = 0; b < blocks.size(); b++) {
      for (Entry entry : entries.get(b)) {
        program.add(
            define(entry, b, entry.column.copyEntries(moved, rowBuffer, valueBuffer), fresh));
      }
    }
    for (int r = 0; r < resourceColumns.size(); r++) {
      program.add(define(resourceColumns.get(r), coupling.resources.get(r)));
    }
    return program;
  }

  private double leftAfterReferences(PricedRow row) {
    double left = row.rightSide;
    for (int b = 0; b < blocks.size(); b++) {
      left -= contribution(row, b, references[b]);
    }
    return left;
  }

  private double contribution(PricedRow row, int block, Plan plan) {
    return row.contribution(coupling.roster, block, plan);
  }

  /** Defines a plan's column from the entries in the buffers, and those in some further rows. */
  private Column define(Entry entry, int block, int buffered, List<PricedRow> further) {
    int count = buffered;
    for (PricedRow row : entry.plan == references[block] ? List.<PricedRow>of() : further) {
      double change =
          contribution(row, block, entry.plan) - contribution(row, block, references[block]);
      count = keep(count, row, change);
    }
    return define(entry.column, entry.plan.cost - references[block].cost, count);
  }

  private Column define(Column column, Resource resource) {
    int count = 0;
    for (PricedRow row : coupling.rowsAt(resource.slot)) {
      count = keep(count, row, resource.contribution(row));
    }
    return define(column, resource.cost, count);
  }

  private int keep(int count, PricedRow row, double value) {
    if (Math.abs(value) <= NEGLIGIBLE_MW) {
      return count;
    }
    rowBuffer[count] = row.index;
    valueBuffer[count] = value;
    return count + 1;
  }

  private Column define(Column column, double cost, int count) {
    column.define(cost, Arrays.copyOf(rowBuffer, count), Arrays.copyOf(valueBuffer, count));
    return column;
  }

  /** Adds a plan unless the block has it already. Returns whether it is new. */
  public boolean add(int block, Plan plan) {
    for (Entry entry : entries.get(block)) {
      if (entry.plan.isSameAs(plan)) {
        entry.idleSolves = 0;
        return false;
      }
    }
    var entry = new Entry(plan, block);
    entries.get(block).add(entry);
    simplex.add(define(entry, block, 0, builtRows));
    return true;
  }

  /** Drops a block's plans that break its forced switches, and adds one that keeps them. */
  void restrict(int block, Plan allowed) {
    FixedStatus[] forced = blocks.get(block).forced();
    entries.get(block).removeIf(entry -> !entry.plan.keeps(forced) && drop(entry));
    add(block, allowed);
  }

  private boolean drop(Entry entry) {
    simplex.remove(entry.column);
    return true;
  }

  /** Solves with each price within its row's width of its center, and returns the prices. */
  public double[] solve(double tolerance, Deadline deadline) {
    for (Resource resource :
        coupling.resources.subList(resourceColumns.size(), coupling.resources.size())) {
      Column column = define(Column.loose(resource.upperMw), resource);
      resourceColumns.add(column);
      simplex.add(column);
    }
    for (PricedRow row : coupling.rows) {
      row.box.set(row.admissible(row.center - row.width), row.admissible(row.center + row.width));
    }
    long before = simplex.pivots();
    simplex.solve(tolerance, deadline);
    pivots += simplex.pivots() - before;
    for (List<Entry> ofBlock : entries) {
      if (ofBlock.size() > 1) {
        ofBlock.forEach(e -> e.idleSolves = e.column.isIdle() ? e.idleSolves + 1 : 0);
        ofBlock.removeIf(entry -> entry.idleSolves > PATIENCE && drop(entry));
      }
    }
    double[] duals = simplex.duals();
    for (PricedRow row : coupling.rows) {
      row.surplus = -row.box.shortage();
      // A row with room has a price of 0, but for rounding.
      duals[row.index] =
          row.box.shortage() < -PricedRow.MET_MW && !row.isHeld() ? 0 : duals[row.index];
    }
    return duals;
  }

  /** Returns a plan of the block that is as good as any known at the master's prices. */
  Plan keyPlan(int block) {
    return key(block).plan;
  }

  /** Returns the cost less the revenue of all key plans, from their sparse columns. */
  double netCostOfKeys(double[] duals) {
    double net = 0;
    for (int b = 0; b < references.length; b++) {
      net += references[b].cost + key(b).column.net(duals);
    }
    for (PricedRow row : coupling.rows) {
      net -= duals[row.index] * (row.rightSide - rightSides.getOrDefault(row, 0.0));
    }
    return net;
  }

  private Entry key(int block) {
    List<Entry> known = entries.get(block);
    for (Entry entry : known) {
      if (entry.column.isKey()) {
        return entry;
      }
    }
    return known.get(0);
  }

  /** Returns whether the master knows more than one plan of the block. */
  boolean hasChoice(int block) {
    return entries.get(block).size() > 1;
  }

  /** Returns whether more than one plan of the block may have weight. */
  public boolean isSplit(int block) {
    int used = 0;
    for (Entry entry : entries.get(block)) {
      used += entry.column.value() != 0 ? 1 : 0;
    }
    return used > 1;
  }

  /** Returns the block's mean plan, which must not be changed. */
  public Plan meanPlan(int block) {
    if (!isSplit(block)) {
      return entries.get(block).stream()
          .filter(entry -> entry.column.value() != 0)
          .findAny()
          .map(entry -> entry.plan)
          .orElseGet(() -> keyPlan(block));
    }
    Plan mean = references[block].blank();
    for (Entry entry : entries.get(block)) {
      if (entry.column.value() != 0) {
        mean.add(entry.column.value(), entry.plan);
      }
    }
    return mean;
  }

  public double amountMw(int resource) {
    return resource < resourceColumns.size() ? resourceColumns.get(resource).value() : 0;
  }

  /**
   * Returns the cost of the solution, with what the rows miss valued at the edges of their boxes.
   */
  public double cost() {
    double cost = coupling.fixedCost();
    for (List<Entry> ofBlock : entries) {
      for (Entry entry : ofBlock) {
        cost += entry.column.value() * entry.plan.cost;
      }
    }
    for (int r = 0; r < resourceColumns.size(); r++) {
      cost += amountMw(r) * coupling.resources.get(r).cost;
    }
    for (PricedRow row : coupling.rows) {
      cost += row.box.cost();
    }
    return cost;
  }

  /** Returns the most by which the solution violates a row. */
  double violationMw() {
    double worst = 0;
    for (PricedRow row : coupling.rows) {
      worst = Math.max(worst, Math.abs(row.miss()));
    }
    return worst;
  }

  /** Returns the solution as one schedule for each scenario; its switches must be whole. */
  public List<Schedule> schedules() {
    var builders = Stream.generate(Schedule::builder).limit(coupling.roster.scenarios()).toList();
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).write(meanPlan(b), builders);
    }
    coupling.write(this::amountMw, builders);
    return builders.stream().map(Schedule.Builder::build).toList();
  }
}
