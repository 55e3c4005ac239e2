package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The problem with its system rows priced instead of enforced. At any admissible prices, the worth
 * of the right sides plus the best of every block and resource is a lower bound on the cost.
 */
public final class Lagrangian {
  /** Fewer units times slots are priced sooner than another thread wakes. */
  private static final int FEW_UNIT_SLOTS = 1000;

  public final Coupling coupling;
  public final List<Block> blocks;

  private final Roster roster;
  public final Workers workers;
  private final Desk[] byWorker;
  private final boolean allAreUnits;

  /** By slot and bus. */
  private final double[][] busPrice;

  /** By slot: what a MW shed earns from cuts, on top of its bus's price. */
  private final double[] sheddingBonus;

  /** The prices that are the same for every device. */
  private final Tariff shared;

  /** The rows with a price that count single blocks. */
  private final List<PricedRow> singling = new ArrayList<>();

  private double[] duals = {};

  /** Whether the other threads have other work. */
  public boolean isOnOneThread;

  /** What to do with one block at its own prices, on any thread. */
  public interface Visit {
    void accept(int block, Tariff tariff);
  }

  /** One thread's tariff, and the channels in which it differs from the shared one. */
  private record Desk(Tariff tariff, BitSet stale) {}

  public Lagrangian(Coupling coupling, List<Block> blocks, Workers workers) {
    this.coupling = coupling;
    this.blocks = blocks;
    this.workers = workers;
    roster = coupling.roster;
    allAreUnits = blocks.stream().allMatch(UnitBlock.class::isInstance);
    shared = newTariff();
    sheddingBonus = new double[coupling.slots];
    byWorker = new Desk[workers.threads()];
    Arrays.setAll(byWorker, unused -> new Desk(newTariff(), new BitSet()));
    busPrice = new double[coupling.slots][];
    Arrays.setAll(busPrice, slot -> new double[coupling.fixedInjectionMw[slot].length]);
  }

  private Tariff newTariff() {
    return new Tariff(roster.scenarios(), roster.nodes, roster.products.size());
  }

  /** Sets the prices by row, after moving the given ones to the nearest that give a bound. */
  public void setDuals(double[] proposed) {
    duals = proposed;
    for (PricedRow row : coupling.rows) {
      duals[row.index] = row.admissible(duals[row.index]);
    }
    for (Resource slack : coupling.slacks.values()) {
      double worth = ownWorth(slack);
      if (worth > slack.cost) {
        slack.ownRows.forEach(row -> duals[row.index] *= slack.cost / worth);
      }
    }
    singling.clear();
    Arrays.fill(sheddingBonus, 0);
    for (double[] byBus : busPrice) {
      Arrays.fill(byBus, 0);
    }
    Arrays.fill(shared.unit.capacity, 0);
    for (double[] product : shared.unit.reserve) {
      Arrays.fill(product, 0);
    }
    for (PricedRow row : coupling.rows) {
      if (duals[row.index] != 0) {
        spread(row, duals[row.index]);
      }
    }
    for (Desk desk : byWorker) {
      desk.stale.set(Measure.CAPACITY.channel());
      desk.stale.set(Measure.reserve(0), roster.channels());
    }
  }

  private void spread(PricedRow row, double dual) {
    SystemRow rule = row.rule;
    for (SystemRow.Injection term : rule.injections) {
      addMultiple(busPrice[term.slot()], dual * term.weight(), term.byBus());
    }
    for (SystemRow.Total term : rule.totals) {
      shared.of(term.channel())[term.slot()] += dual;
    }
    if (rule.uses.begin(blocks.size()) > 0) {
      singling.add(row);
    }
    sheddingBonus[row.slot] += rule.easedByShedding ? dual : 0;
  }

  private static void addMultiple(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Returns the price of one MW at a bus, times the probability of the slot. */
  public double busPrice(int slot, int bus) {
    return busPrice[slot][bus];
  }

  /** Returns what any device earns for a measure, by slot, from the rows on totals. */
  public double[] totalPrice(int channel) {
    return shared.of(channel).clone();
  }

  private double ownWorth(Resource resource) {
    double sum = 0;
    for (int i = 0; i < resource.ownRows.size(); i++) {
      PricedRow row = resource.ownRows.get(i);
      sum += duals[row.index] == 0 ? 0 : duals[row.index] * row.weightOf(resource);
    }
    return sum;
  }

  /** Returns what one MW of a resource earns. */
  public double worth(Resource resource) {
    int slot = resource.slot;
    return ownWorth(resource)
        + resource.worth(busPrice[slot])
        + resource.capacity * shared.unit.capacity[slot]
        + (resource.kind == Resource.Kind.SHED_LOAD ? sheddingBonus[slot] : 0);
  }

  /** Returns the amount of a resource that pays best. A slack never pays at admissible prices. */
  double bestAmountMw(Resource resource) {
    return resource.kind != Resource.Kind.SLACK && worth(resource) > resource.cost
        ? resource.upperMw
        : 0;
  }

  /** Returns the part of the bound that is no block's, and wakes any shedding that pays. */
  public double systemValue() {
    for (int slot = 0; slot < coupling.slots; slot++) {
      double cost = coupling.sheddingCost(slot) - sheddingBonus[slot];
      for (int bus = 0; bus < busPrice[slot].length; bus++) {
        if (busPrice[slot][bus] > cost) {
          coupling.wakeShedding(slot, bus);
        }
      }
    }
    double value = coupling.fixedCost();
    for (PricedRow row : coupling.rows) {
      value += duals[row.index] * row.rightSide;
    }
    for (Resource resource : coupling.resources) {
      if (resource.kind != Resource.Kind.SLACK) {
        value += Math.min(0, resource.cost - worth(resource)) * resource.upperMw;
      }
    }
    return value;
  }

  /** Visits every block with its prices, on all threads. */
  public void forEachBlock(Visit visit) {
    forBlocks(IntStream.range(0, blocks.size()).toArray(), visit);
  }

  /** Visits some blocks likewise. */
  public void forBlocks(int[] some, Visit visit) {
    Workers.Task task = (worker, i) -> visit.accept(some[i], fill(byWorker[worker], some[i]));
    if (isOnOneThread || (allAreUnits && (long) some.length * coupling.slots < FEW_UNIT_SLOTS)) {
      for (int i = 0; i < some.length; i++) {
        task.run(0, i);
      }
    } else {
      workers.forEach(some.length, task);
    }
  }

  /** Returns one block's prices, which hold until the next call. */
  public Tariff pricesOf(int block) {
    return fill(byWorker[0], block);
  }

  private Tariff fill(Desk desk, int block) {
    Tariff tariff = desk.tariff;
    for (int c = desk.stale.nextSetBit(0); c >= 0; c = desk.stale.nextSetBit(c + 1)) {
      System.arraycopy(shared.of(c), 0, tariff.of(c), 0, tariff.of(c).length);
    }
    desk.stale.clear();
    double[] energy = tariff.unit.energy;
    for (int s = 0; s < roster.scenarios(); s++) {
      int bus = roster.bus(block, s);
      for (int slot = s * roster.nodes; slot < (s + 1) * roster.nodes; slot++) {
        energy[slot] = bus == Roster.NOWHERE ? 0 : busPrice[slot][bus];
      }
    }
    int last = -1;
    for (PricedRow row : singling) {
      DeviceSum uses = row.rule.uses;
      for (int i = uses.begin(block), end = uses.begin(block + 1); i < end; i++) {
        int channel = uses.channel(i);
        tariff.of(channel)[uses.index(i)] += duals[row.index] * uses.weight(i);
        if (channel != last) {
          desk.stale.set(channel);
          last = channel;
        }
      }
    }
    return tariff;
  }

  /** Prices every block and returns the bound. It keeps no plan. */
  public double bound() {
    double[] values = new double[blocks.size()];
    forEachBlock((b, tariff) -> values[b] = blocks.get(b).respond(tariff));
    return systemValue() + Arrays.stream(values).sum();
  }

  /**
   * Prices every block and returns the bound.
   *
   * @param plans receives each block's response, in order, unless the bound is infinite
   */
  public double evaluate(List<Plan> plans) {
    double[] values = new double[blocks.size()];
    var responses = new Plan[blocks.size()];
    forEachBlock(
        (b, tariff) -> {
          values[b] = blocks.get(b).respond(tariff);
          if (values[b] < Double.POSITIVE_INFINITY) {
            responses[b] = blocks.get(b).plan();
          }
        });
    double bound = systemValue() + Arrays.stream(values).sum();
    if (bound < Double.POSITIVE_INFINITY) {
      plans.addAll(Arrays.asList(responses));
    }
    return bound;
  }

  /** Returns, by row, how far the right side exceeds what the plans and paying resources give. */
  public double[] shortages(List<Plan> plans) {
    double[] amountsMw = new double[coupling.resources.size()];
    double[] shedMw = new double[coupling.slots];
    for (Resource resource : coupling.resources) {
      amountsMw[resource.index] = bestAmountMw(resource);
      shedMw[resource.slot] +=
          resource.kind == Resource.Kind.SHED_LOAD ? amountsMw[resource.index] : 0;
    }
    Tally point = Tally.of(coupling, plans, r -> amountsMw[r]);
    double[] shortage = new double[coupling.rows.size()];
    for (PricedRow row : coupling.rows) {
      SystemRow rule = row.rule;
      shortage[row.index] =
          rule.rightSide - rule.valueAt(point) - (rule.easedByShedding ? shedMw[row.slot] : 0);
    }
    return shortage;
  }
}
