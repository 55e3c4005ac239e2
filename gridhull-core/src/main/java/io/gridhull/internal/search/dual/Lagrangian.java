package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.unit.DevicePrices;
import java.util.ArrayList;
import java.util.Arrays;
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

  private final Workers workers;
  private final DevicePrices[] byWorker;
  private final boolean allAreUnits;

  /** By slot and bus. */
  private final double[][] busPrice;

  /** By slot: what a MW shed earns from cuts, on top of its bus's price. */
  private final double[] sheddingBonus;

  private final DevicePrices shared;
  private final List<PricedRow> statusRows = new ArrayList<>();
  private double[] duals = {};

  /** What to do with one block at its own prices, on any thread. */
  public interface Visit {
    void accept(int block, DevicePrices prices);
  }

  public Lagrangian(Coupling coupling, List<Block> blocks, Workers workers) {
    this.coupling = coupling;
    this.blocks = blocks;
    this.workers = workers;
    allAreUnits = blocks.stream().allMatch(UnitBlock.class::isInstance);
    shared = newPrices();
    sheddingBonus = new double[coupling.slots];
    byWorker = new DevicePrices[workers.threads()];
    Arrays.setAll(byWorker, unused -> newPrices());
    busPrice = new double[coupling.slots][];
    Arrays.setAll(busPrice, slot -> new double[coupling.fixedInjectionMw[slot].length]);
  }

  private DevicePrices newPrices() {
    return new DevicePrices(coupling.grids.size(), coupling.nodes, coupling.products.size());
  }

  /** Sets the prices by row, after moving the given ones to the nearest that give a bound. */
  public void setDuals(double[] proposed) {
    duals = proposed;
    for (PricedRow row : coupling.rows) {
      duals[row.index] = row.admissible(duals[row.index]);
    }
    for (Resource resource : coupling.resources) {
      if (resource.upperMw == Double.POSITIVE_INFINITY) {
        double worth = worth(resource);
        if (worth > resource.cost) {
          resource.ownRows.forEach(row -> duals[row.index] *= resource.cost / worth);
        }
      }
    }
    statusRows.clear();
    Arrays.fill(shared.capacity, 0);
    for (double[] product : shared.reserve) {
      Arrays.fill(product, 0);
    }
    for (int slot = 0; slot < coupling.slots; slot++) {
      priceSlot(slot);
    }
    for (DevicePrices prices : byWorker) {
      System.arraycopy(shared.capacity, 0, prices.capacity, 0, coupling.slots);
      for (int k = 0; k < shared.reserve.length; k++) {
        System.arraycopy(shared.reserve[k], 0, prices.reserve[k], 0, coupling.slots);
      }
    }
  }

  private void priceSlot(int slot) {
    Arrays.fill(busPrice[slot], 0);
    sheddingBonus[slot] = 0;
    for (PricedRow row : coupling.rowsAt(slot)) {
      double dual = duals[row.index];
      if (dual != 0) {
        switch (row.kind) {
          case BALANCE, LINE -> addMultiple(busPrice[slot], dual * row.sign, row.byBus);
          case RESERVE -> shared.reserve[row.product][slot] += dual;
          case CAPACITY -> shared.capacity[slot] += dual;
          case STATUS, SUPPLY -> statusRows.add(row);
        }
        sheddingBonus[slot] += row.kind == PricedRow.Kind.SUPPLY ? dual : 0;
      }
    }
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

  /** Returns what one MW of a resource earns. */
  double worth(Resource resource) {
    if (resource.kind == Resource.Kind.RELIEF) {
      double sum = 0;
      for (PricedRow row : resource.ownRows) {
        sum += duals[row.index];
      }
      return sum;
    }
    double energy = resource.injection() * busPrice[resource.slot][resource.bus];
    return switch (resource.kind) {
      case PROFILED -> energy + shared.capacity[resource.slot];
      case SHED_LOAD -> energy + sheddingBonus[resource.slot];
      default -> energy;
    };
  }

  /** Returns the part of the bound that is no block's, and wakes any shedding that pays. */
  public double systemValue() {
    for (int slot = 0; slot < coupling.slots; slot++) {
      double cost = coupling.sheddingCost(slot) - sheddingBonus[slot];
      double[] dormant = coupling.dormantSheddingMw[slot];
      for (int bus = 0; bus < dormant.length; bus++) {
        if (busPrice[slot][bus] > cost && dormant[bus] > 0) {
          coupling.wakeShedding(slot, bus);
        }
      }
    }
    double value = coupling.fixedCost();
    for (PricedRow row : coupling.rows) {
      value += duals[row.index] * row.rightSide;
    }
    for (Resource resource : coupling.resources) {
      if (resource.upperMw < Double.POSITIVE_INFINITY) {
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
    if (allAreUnits && (long) some.length * coupling.slots < FEW_UNIT_SLOTS) {
      for (int i = 0; i < some.length; i++) {
        task.run(0, i);
      }
    } else {
      workers.forEach(some.length, task);
    }
  }

  /** Returns one block's prices, which hold until the next call. */
  public DevicePrices pricesOf(int block) {
    return fill(byWorker[0], block);
  }

  private DevicePrices fill(DevicePrices prices, int block) {
    for (int s = 0; s < coupling.grids.size(); s++) {
      int bus = blocks.get(block).bus(s);
      for (int slot = s * coupling.nodes; slot < (s + 1) * coupling.nodes; slot++) {
        prices.energy[slot] = busPrice[slot][bus];
      }
    }
    Arrays.fill(prices.on, 0);
    Arrays.fill(prices.start, 0);
    for (PricedRow row : statusRows) {
      row.statuses.addPrice(block, duals[row.index], prices);
    }
    return prices;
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
        (b, prices) -> {
          values[b] = blocks.get(b).respond(prices);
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
  double[] shortages(List<Plan> plans) {
    double[] shortage = new double[coupling.rows.size()];
    for (PricedRow row : coupling.rows) {
      double left = row.rightSide;
      int scenario = row.slot / coupling.nodes;
      for (int b = 0; b < plans.size(); b++) {
        left -= row.contribution(b, blocks.get(b).bus(scenario), plans.get(b));
      }
      shortage[row.index] = left;
    }
    for (Resource resource : coupling.resources) {
      if (resource.upperMw < Double.POSITIVE_INFINITY && worth(resource) > resource.cost) {
        for (PricedRow row : coupling.rowsAt(resource.slot)) {
          shortage[row.index] -= resource.upperMw * resource.contribution(row);
        }
      }
    }
    return shortage;
  }
}
