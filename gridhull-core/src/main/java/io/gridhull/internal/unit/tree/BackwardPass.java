package io.gridhull.internal.unit.tree;

import static io.gridhull.internal.unit.ConvexFunction.TOUCH;

import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Piecewise;
import io.gridhull.internal.unit.StatusValues;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;

/**
 * The recursion from the leaves to the root. With V the value of being on at node n in state s,
 *
 * <pre>
 * V(n, s, p)    = own term(p) + sum over children c of min(stay(c, next s, p), stop(c, s) if p <= cap)
 * stay(n, s, q) = reserve term(q) + min of V(n, s, p) over the p within the ramps of q
 * </pre>
 *
 * <p>Nodes come depth first, so only the children of the nodes on one path are held at a time.
 */
@SuppressWarnings("ReferenceEquality") // Identity is how equal value functions are recognised.
final class BackwardPass {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The spinning ceiling that lets any child stop. */
  private static final double ANY_STOP = -1;

  private final ThermalUnit unit;
  private final UnitLimits limits;
  private final StatusValues earned;
  private final Horizon horizon;
  private final Stages stages;
  private final Decisions plan;
  private final RampWindow window;
  private final int[] order;
  private final double[] offValue;
  private final Piecewise own = new Piecewise();
  private final Piecewise value = new Piecewise();
  private final Piecewise term = new Piecewise();
  private final Piecewise variant = new Piecewise();
  private final Piecewise[] partialSums = new Piecewise[2 * Integer.SIZE];

  /** Subtrees that wait for their parent; the current node's children are the last of them. */
  private Subtree[] stack = new Subtree[0];

  private int firstChild;
  private int height;
  private int node;
  private int step;
  private double lowestPrevious;
  private double highestPrevious;
  private double startValue;
  private double[] ceilings = new double[2];
  private int ceilingCount;

  BackwardPass(UnitLimits limits, StatusValues earned, Stages stages, Decisions plan) {
    this.limits = limits;
    this.earned = earned;
    unit = limits.unit();
    horizon = limits.horizon();
    this.stages = stages;
    this.plan = plan;
    window = new RampWindow(plan.policies);
    order = childrenFirst(horizon);
    offValue = new double[plan.off.history() + 1];
    Arrays.setAll(partialSums, i -> new Piecewise());
  }

  private static int[] childrenFirst(Horizon horizon) {
    int[] order = new int[horizon.nodes()];
    int[] pending = new int[horizon.nodes()];
    int count = 1;
    for (int i = order.length - 1; i >= 0; i--) {
      order[i] = pending[--count];
      for (int k = 0; k < horizon.childCount(order[i]); k++) {
        pending[count++] = horizon.child(order[i], k);
      }
    }
    return order;
  }

  /**
   * Fills the plan, and returns the least value or infinity.
   *
   * @param mayRun false at the nodes where some best schedule is known to be off, as it is above
   */
  double run(DevicePrices prices, FixedStatus[] forced, boolean[] mayRun) {
    plan.policies.clear();
    height = 0;
    for (int n : order) {
      node = n;
      step = horizon.step(n);
      firstChild = height - horizon.childCount(n);
      Subtree subtree = spareSubtree();
      int parent = horizon.parent(n);
      lowestPrevious = parent < 0 ? unit.initialMw() : unit.minMw(parent);
      highestPrevious = parent < 0 ? unit.initialMw() : limits.maxMw(parent);
      startValue = NONE;
      if (mayRun[n] && forced[n] != FixedStatus.OFF) {
        stages.moveTo(n, prices);
        window.setRamps(stages.rampUp(n), stages.rampDown(n));
        stayOn(subtree);
      } else {
        Arrays.fill(subtree.stay, subtree.newFunction());
      }
      stayOffOrStart(subtree, forced[n] == FixedStatus.ON, earned.start[n]);
      if (parent < 0 ? unit.initialStatus().isOn() : mayRun[parent]) {
        stayOnOrStop(subtree, offValue[0] - earned.stop[n]);
      }
      stack[height] = stack[firstChild];
      stack[firstChild] = subtree;
      height = firstChild + 1;
    }
    if (!unit.initialStatus().isOn()) {
      return stack[0].fromOff[plan.off.history()];
    }
    Piecewise root = stack[0].stayOrStop[plan.on.history()];
    int piece = root.lowestPiece(NONE);
    return piece < 0 ? NONE : root.value(piece, unit.initialMw());
  }

  private Subtree spareSubtree() {
    if (height == stack.length) {
      stack = Arrays.copyOf(stack, 2 * height + 1);
      for (int i = height; i < stack.length; i++) {
        stack[i] = new Subtree(plan.on.history() + 1, plan.off.history() + 1);
      }
    }
    stack[height].reuseFor(node);
    return stack[height];
  }

  private boolean isFreeRoot() {
    return node == 0 && unit.initialStatus().isFree();
  }

  private void stayOn(Subtree subtree) {
    if (!stages.isCapped()) {
      stages.ownTerm(NONE, NONE, own);
    }
    findCeilings();
    Ages on = plan.on;
    int last = unit.initialStatus().isOff() ? on.history() - 1 : on.history();
    int before = -1;
    for (int s = isFreeRoot() ? last : 0; s <= last; s = on.following(s, step)) {
      if (before >= 0 && areAlike(s, before)) {
        subtree.stay[s] = subtree.stay[before];
        plan.stay[plan.onIndex(node, s)] = plan.stay[plan.onIndex(node, before)];
      } else {
        subtree.stay[s] = stayOn(s, before < 0, subtree);
        plan.stay[plan.onIndex(node, s)] = plan.policies.addPolicy(subtree.stay[s]);
      }
      before = s;
    }
  }

  /** A stopping child caps the spinning reserve for its siblings too, so each cap is tried. */
  private void findCeilings() {
    ceilings[0] = stages.spinningPays() ? limits.maxMw(node) : ANY_STOP;
    ceilingCount = 1;
    for (int c = firstChild; c < height && stages.spinningPays(); c++) {
      double cap = limits.stopCapWithSpinningMw(stack[c].node);
      boolean isNew = cap < ceilings[0];
      for (int k = 1; k < ceilingCount && isNew; k++) {
        isNew = ceilings[k] != cap;
      }
      if (isNew) {
        if (ceilingCount == ceilings.length) {
          ceilings = Arrays.copyOf(ceilings, 2 * ceilingCount);
        }
        ceilings[ceilingCount++] = cap;
      }
    }
  }

  private boolean areAlike(int state, int other) {
    for (int c = firstChild; c < height; c++) {
      Subtree child = stack[c];
      if (child.stayOrStop[state] != child.stayOrStop[other]
          || (ceilingCount > 1
              && child.stay[plan.on.next(state)] != child.stay[plan.on.next(other)])) {
        return false;
      }
    }
    return true;
  }

  private Piecewise stayOn(int state, boolean mayBegin, Subtree subtree) {
    Piecewise best = subtree.newFunction();
    for (int k = 0; k < ceilingCount && (k == 0 || someChildStops(state)); k++) {
      double ceiling = ceilings[k];
      if (mayBegin && stages.isCapped()) {
        stages.ownTerm(startCapMw(), ceiling, own);
        begin(withChildren(state, ceiling), ceiling);
      }
      if (stages.isCapped()) {
        stages.ownTerm(NONE, ceiling, own);
      }
      Piecewise total = withChildren(state, ceiling);
      if (mayBegin && !stages.isCapped()) {
        begin(total, ceiling);
      }
      Piecewise reached = window.minimum(total, lowestPrevious, highestPrevious, ceiling);
      stages.previousTerm(lowestPrevious, highestPrevious, ceiling, term);
      if (k == 0) {
        best.setSum(reached, term);
      } else {
        variant.setSum(reached, term);
        Piecewise merged = subtree.newFunction();
        merged.setMinimum(best, variant);
        best = merged;
      }
    }
    return best;
  }

  private Piecewise withChildren(int state, double ceiling) {
    if (height == firstChild) {
      return own;
    }
    value.setSum(own, sum(firstChild, height, 0, state, ceiling));
    return value;
  }

  private double startCapMw() {
    return isFreeRoot() ? NONE : limits.startCapMw(node);
  }

  private boolean someChildStops(int state) {
    for (int c = firstChild; c < height; c++) {
      if (stack[c].stayOrStop[state] != stack[c].stay[plan.on.next(state)]) {
        return true;
      }
    }
    return false;
  }

  /** Adds children in halves, so that a wide fan takes n log n steps and not n². */
  private Piecewise sum(int from, int to, int buffer, int state, double ceiling) {
    if (to - from == 1) {
      Subtree child = stack[from];
      return limits.stopCapWithSpinningMw(child.node) >= ceiling
          ? child.stayOrStop[state]
          : child.stay[plan.on.next(state)];
    }
    int middle = (from + to) >>> 1;
    int below = (buffer | 1) + 1;
    partialSums[buffer].setSum(
        sum(from, middle, below, state, ceiling), sum(middle, to, below + 1, state, ceiling));
    return partialSums[buffer];
  }

  /** Keeps the best way to begin a run at this node, where no ramp applies. */
  private void begin(Piecewise total, double ceiling) {
    double cap = startCapMw();
    int piece = total.lowestPiece(cap);
    if (piece >= 0) {
      double output = total.argmin(piece, cap);
      double candidate = total.value(piece, output) + stages.bandTerm(cap, 0, ceiling);
      if (candidate < startValue) {
        startValue = candidate;
        plan.startMove[node] = plan.policies.addMove(output, ceiling);
      }
    }
  }

  private void stayOffOrStart(Subtree subtree, boolean mustRun, double startPrice) {
    Ages off = plan.off;
    for (int s = 0; s <= off.history(); s = off.following(s, step)) {
      double sum = mustRun ? NONE : 0;
      for (int c = firstChild; c < height; c++) {
        sum += stack[c].fromOff[s];
      }
      offValue[s] = sum;
    }
    double weight = horizon.probability(node);
    for (int s = off.first(step - 1); s <= off.history(); s = off.following(s, step - 1)) {
      double cost = isFreeRoot() ? 0 : weighted(weight, off.switchCost(s, step)) - startPrice;
      if (earned.fuelCharge[node] != 0 && !isFreeRoot()) {
        cost += earned.fuelCharge[node] * off.switchFuel(s, step);
      }
      boolean starts = startValue + cost < offValue[off.next(s)];
      plan.starts[plan.offIndex(node, s)] = starts;
      subtree.fromOff[s] = starts ? startValue + cost : offValue[off.next(s)];
    }
  }

  private void stayOnOrStop(Subtree subtree, double afterStop) {
    Ages on = plan.on;
    int last = unit.initialStatus().isOff() ? on.history() - 1 : on.history();
    double cap = limits.stopCapMw(node);
    double highest = Math.min(cap, highestPrevious);
    double weight = cap < lowestPrevious - TOUCH ? NONE : horizon.probability(node);
    int before = -1;
    double stopBefore = NONE;
    for (int s = on.first(step - 1); s <= last; s = on.following(s, step - 1)) {
      Piecewise stay = subtree.stay[on.next(s)];
      double stop = afterStop + (unit.isOut(node) ? 0 : weighted(weight, on.switchCost(s, step)));
      int index = plan.onIndex(node, s);
      if (before >= 0 && stop == stopBefore && stay == subtree.stay[on.next(before)]) {
        subtree.stayOrStop[s] = subtree.stayOrStop[before];
        plan.stayOrStop[index] = plan.stayOrStop[plan.onIndex(node, before)];
      } else if (stop == NONE || stay.staysBelow(stop, lowestPrevious, highest)) {
        subtree.stayOrStop[s] = stay;
        plan.stayOrStop[index] = plan.stay[plan.onIndex(node, on.next(s))];
      } else {
        term.clear();
        term.append(lowestPrevious, highest, 0, 0, stop, Policies.STOP);
        subtree.stayOrStop[s] = subtree.newFunction();
        subtree.stayOrStop[s].setMinimum(stay, term);
        plan.stayOrStop[index] = plan.policies.addPolicy(subtree.stayOrStop[s]);
      }
      before = s;
      stopBefore = stop;
    }
  }

  /** Returns the product, which is infinite if either factor is, even if the other is 0. */
  private static double weighted(double weight, double cost) {
    return weight == NONE || cost == NONE ? NONE : weight * cost;
  }
}
