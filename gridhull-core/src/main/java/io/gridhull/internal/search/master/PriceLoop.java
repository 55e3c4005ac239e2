package io.gridhull.internal.search.master;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves a relaxation under the blocks' forced switches, in rounds. Each round solves a master
 * program over part of what the blocks can do, prices them at its duals, and gives it what it
 * lacks.
 */
public abstract class PriceLoop {
  /** Which blocks a round prices. */
  public enum Scope {
    /** All, so that each round's value is a bound. */
    ALL,
    /** At least those near the margin. The value is an estimate. */
    MARGINAL
  }

  public final Lagrangian lagrangian;
  protected final Coupling coupling;
  protected final Deadline deadline;

  /** The Lagrangian value at the centers, or at the last prices that raised it. */
  protected double value;

  protected long rounds;
  private final double scale;
  private BooleanSupplier hurry = () -> false;

  /** Starts from the centers of the rows, whose bound is given. */
  protected PriceLoop(Lagrangian lagrangian, double bound, double typicalPrice, Deadline deadline) {
    this.lagrangian = lagrangian;
    this.deadline = deadline;
    coupling = lagrangian.coupling;
    value = bound;
    scale = Math.max(Math.abs(bound), typicalPrice);
  }

  /** Returns the size of the objective, in dollars, to which tolerances are relative. */
  public final double scale() {
    return scale;
  }

  /** Returns the work so far, in rounds of pricing: a measure that is the same on every machine. */
  public final long rounds() {
    return rounds;
  }

  public final double value() {
    return value;
  }

  /**
   * Runs rounds until the master's cost is within the goal of {@link #value}, and what its solution
   * misses of the rows is worth less than that too; then returns true. Gives up at the cutoff or
   * the deadline.
   *
   * @param bounds hears of each bound under the forced switches
   */
  public abstract boolean converge(Scope scope, double goal, double cutoff, DoubleConsumer bounds);

  /** Returns whether the master's solution meets every row. */
  public abstract boolean meetsRows();

  /** Lets the prices go further until it does, and returns whether it does. */
  public abstract boolean meetRows(double tolerance, double cutoff);

  /** Returns whether the prices have run off, as they do when nothing can meet the rows. */
  public abstract boolean hasDiverged();

  /** Returns whether the loop has given up, as its rounds take too long. */
  public boolean isExhausted() {
    return false;
  }

  /** Returns the bound that the centers prove under the forced switches. */
  public abstract double prove(double tolerance);

  /** Takes in a change of the rows. */
  public abstract void rebuild();

  /** Returns the cost of the master's solution. */
  public abstract double cost();

  /** Returns a block's plan in the master's solution, which must not be changed. */
  public abstract Plan meanPlan(int block);

  /** Returns false if that plan is certain to be whole. */
  public abstract boolean isSplit(int block);

  public abstract double amountMw(int resource);

  /**
   * Returns the master's solution as one schedule for each scenario; its switches must be whole.
   */
  public abstract List<Schedule> schedules();

  /** Returns its name in the log. */
  public abstract String name();

  /** Returns whether a round is so quick that a dive can afford several for each switch. */
  public abstract boolean hasQuickRounds();

  /** Returns whether a round is so slow that cuts should wait until they are known to be needed. */
  public boolean hasSlowRounds() {
    return false;
  }

  /** Returns whether time is short, and any decent schedule will do. */
  public final boolean isHurried() {
    return hurry.getAsBoolean();
  }

  public final void hurryWhen(BooleanSupplier late) {
    hurry = late;
  }

  /** Describes the work so far, for the log. */
  public abstract String work();

  /** Makes the master keep a block's forced switches, which a plan does. */
  protected abstract void restrict(int block, Plan allowed);

  public final List<Plan> meanPlans() {
    return IntStream.range(0, lagrangian.blocks.size()).mapToObj(this::meanPlan).toList();
  }

  /** The prices to return to when a forced switch is taken back. */
  public static final class Mark {
    private final double value;
    private final PricedRow[] rows;
    private final double[] centers;

    private final Runnable rest;

    private Mark(double value, PricedRow[] rows, double[] centers, Runnable rest) {
      this.value = value;
      this.rows = rows;
      this.centers = centers;
      this.rest = rest;
    }
  }

  public Mark mark() {
    return mark(() -> {});
  }

  /** Takes what else to do on the way back. */
  protected final Mark mark(Runnable rest) {
    return new Mark(value, coupling.rows.toArray(new PricedRow[0]), coupling.centers(), rest);
  }

  /**
   * Returns the prices of another loop over the same problem, and adds the lazy rows that have one.
   *
   * @param further rows that are not priced at present, but may be in the mark
   */
  public final Mark adopt(Mark other, List<PricedRow> further) {
    Map<SystemRow, PricedRow> byRule = new HashMap<>();
    Stream.concat(coupling.rows.stream(), further.stream())
        .forEach(row -> byRule.put(row.rule, row));
    int standing = coupling.rules.standing().size();
    int before = coupling.rows.size();
    List<PricedRow> rows = new ArrayList<>();
    DoubleStream.Builder centers = DoubleStream.builder();
    for (int i = 0; i < other.rows.length; i++) {
      SystemRow rule = other.rows[i].rule;
      if (other.centers[i] != 0) {
        PricedRow own =
            i < standing
                ? coupling.rows.get(i)
                : rule.key.kind().isLazy() ? coupling.lazy.add(rule) : byRule.get(rule);
        if (own != null) {
          rows.add(own);
          centers.add(other.centers[i]);
        }
      }
    }
    if (coupling.rows.size() > before) {
      rebuild();
    }
    return new Mark(
        other.value, rows.toArray(new PricedRow[0]), centers.build().toArray(), () -> {});
  }

  /** Returns a loop of this kind on another Lagrangian, from its centers and from mean plans. */
  public abstract PriceLoop twin(Lagrangian other, List<Plan> means);

  /** Prices a Lagrangian at its centers, and returns the bound. */
  protected static double respond(Lagrangian other, List<Plan> responses) {
    other.setDuals(other.coupling.centers());
    return other.evaluate(responses);
  }

  public void restore(Mark mark) {
    mark.rest.run();
    restorePrices(mark);
  }

  /** Leaves the master where it is, which is better if what comes next is near that. */
  public void restorePrices(Mark mark) {
    value = mark.value;
    coupling.rows.forEach(row -> row.center = 0);
    for (int i = 0; i < mark.rows.length; i++) {
      mark.rows[i].center = mark.centers[i];
    }
  }

  /** Makes the centers the prices of the Lagrangian. */
  public final void priceAtCenters() {
    lagrangian.setDuals(coupling.centers());
  }

  /**
   * Forces a switch, at the Lagrangian's present prices. Returns false, and changes nothing, if the
   * block then has no schedule.
   */
  public boolean force(int b, int index, FixedStatus status) {
    Block block = lagrangian.blocks.get(b);
    FixedStatus before = block.forced()[index];
    block.forced()[index] = status;
    if (block.respond(lagrangian.pricesOf(b)) == Double.POSITIVE_INFINITY) {
      block.forced()[index] = before;
      return false;
    }
    restrict(b, block.plan());
    return true;
  }

  /** Sets one block's forced switches in place. */
  public interface Forcing {
    void apply(int block, FixedStatus[] forced);
  }

  /**
   * Restricts every block, at the Lagrangian's present prices. Returns false if one then has no
   * schedule, and the caller must take the restriction back.
   */
  public boolean forceAll(Forcing forcing) {
    var plans = new Plan[lagrangian.blocks.size()];
    lagrangian.forEachBlock(
        (b, tariff) -> {
          Block block = lagrangian.blocks.get(b);
          forcing.apply(b, block.forced());
          if (block.respond(tariff) < Double.POSITIVE_INFINITY) {
            plans[b] = block.plan();
          }
        });
    if (Arrays.asList(plans).contains(null)) {
      return false;
    }
    for (int b = 0; b < plans.length; b++) {
      restrict(b, plans[b]);
    }
    return true;
  }
}
