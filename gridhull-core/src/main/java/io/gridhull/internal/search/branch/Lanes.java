package io.gridhull.internal.search.branch;

import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Root;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on the gap from both sides, in two lanes. The first branches; the second improves the
 * schedule, and helps with the branching while that gains little.
 *
 * <p>Each lane has a relaxation and an incumbent of its own, and works a fixed number of rounds
 * before they swap results. So they may run at once or in turn, and the outcome is the same.
 */
final class Lanes {
  private static final long TURN_ROUNDS = 300;

  /** The most turns that the second lane branches between two in which it improves the schedule. */
  private static final int LONGEST_PAUSE = 2;

  /** The share of the rounds of improving that go to dives from open nodes. */
  private static final double NODE_SHARE = 0.4;

  /**
   * In the core LP, whose dives are rougher, one turn in so many of the first lane is a new dive.
   */
  private static final int DIVE_TURNS = 2;

  /** The best nodes that a turn deals out. */
  private static final int DEALT = 200;

  private final Incumbent incumbent;
  private final Lane first;
  private final BranchNode root;
  private final Supplier<Optional<Lane>> opener;
  private final List<BranchNode> open = new ArrayList<>();
  private @Nullable Lane second;
  private boolean isAlone;
  private long nodeRounds;
  private long improvingRounds;
  private int turns;
  private int pause;
  private int pauseLeft;

  /** A relaxation that is solved at its root. */
  static final class Lane {
    final Effort effort;
    final Neighbourhoods neighbourhoods;
    final BranchAndPrice branching;

    Lane(Effort effort, Root root) {
      this.effort = effort;
      neighbourhoods = new Neighbourhoods(effort, root);
      branching = new BranchAndPrice(effort, root);
    }
  }

  /**
   * Starts at the first lane's root.
   *
   * @param opener makes the second lane, which may run beside the first
   */
  Lanes(Lane first, Supplier<Optional<Lane>> opener) {
    this.first = first;
    this.opener = opener;
    incumbent = first.effort.incumbent;
    root = first.branching.root();
    open.add(root);
  }

  /**
   * Takes turns for that many rounds. Returns whether any node is left that could move the bound.
   */
  boolean search(long rounds, Workers workers) {
    for (long done = 0; done < rounds && !first.effort.isOver(); done += TURN_ROUNDS) {
      turn(workers);
      double closed =
          Math.min(
              first.branching.closedBound(),
              second == null ? Double.POSITIVE_INFINITY : second.branching.closedBound());
      double least = open.isEmpty() ? Double.POSITIVE_INFINITY : open.get(0).bound();
      incumbent.raiseBound(Math.min(incumbent.cost(), Math.min(closed, least)));
      if (least >= closed) {
        return false;
      }
    }
    return true;
  }

  private void turn(Workers workers) {
    Lane other = second;
    boolean isQuick = first.effort.loop.hasQuickRounds();
    boolean dives = !isQuick && turns++ % DIVE_TURNS == 0;
    boolean helps = isQuick && other != null && pauseLeft > 0 && open.size() > 1;
    List<List<BranchNode>> hands = List.of(new ArrayList<>(), new ArrayList<>());
    List<BranchNode> dealt = open.subList(0, Math.min(DEALT, open.size()));
    for (int i = 0; i < dealt.size(); i++) {
      hands.get(helps ? i % 2 : 0).add(dealt.get(i));
    }
    List<BranchNode> best = List.copyOf(dealt);
    dealt.clear();
    if (other != null) {
      other.effort.incumbent.absorb(incumbent);
    }
    double cost = incumbent.cost();
    double lacked = first.effort.lacking();
    workers.forEach(
        2,
        (worker, lane) -> {
          if (lane == 0 && dives) {
            first.branching.dive(root);
          } else if (lane == 0) {
            first.branching.search(hands.get(0), TURN_ROUNDS);
          } else if (helps) {
            Objects.requireNonNull(other).branching.search(hands.get(1), TURN_ROUNDS);
          } else {
            improve(best);
          }
        });
    if (second != null) {
      incumbent.absorb(second.effort.incumbent);
    } else {
      first.neighbourhoods.search(TURN_ROUNDS);
    }
    hands.forEach(open::addAll);
    open.sort(Comparator.comparingDouble(BranchNode::bound));
    if (!helps) {
      pause = cost - incumbent.cost() > 0.02 * lacked ? 0 : Math.min(LONGEST_PAUSE, pause + 1);
    }
    pauseLeft = helps ? pauseLeft - 1 : pause;
  }

  private void improve(List<BranchNode> best) {
    if (second == null && !isAlone) {
      second = opener.get().orElse(null);
      isAlone = second == null;
    }
    if (second != null) {
      PriceLoop loop = second.effort.loop;
      long end = loop.rounds() + TURN_ROUNDS;
      for (long tries = 0; loop.rounds() + tries < end && !second.effort.isOver(); tries++) {
        long before = loop.rounds();
        boolean fromNode = nodeRounds < NODE_SHARE * improvingRounds && !best.isEmpty();
        if (fromNode) {
          second.branching.dive(best.get(second.effort.random.nextInt(Math.min(best.size(), 8))));

        } else {
          second.neighbourhoods.search(1);
        }
        long spent = loop.rounds() - before + 1;
        improvingRounds += spent;
        nodeRounds += fromNode ? spent : 0;
      }
    }
  }
}
