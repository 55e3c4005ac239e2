package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides what the core LP holds of each block, and widens that as responses call for it. */
final class Seating {
  /** A status that is freed takes so many hours each side with it. */
  private static final double MARGIN_HOURS = 2;

  /** The responses, at prices drawn round the centers, with which a mean of plans begins. */
  private static final int SAMPLES = 30;

  /** The widest spread of those prices, as a share. */
  private static final double SPREAD = 0.002;

  final CoreProgram program;

  private final Lagrangian lagrangian;
  private final List<Block> blocks;
  private final Roster roster;
  private final List<Set<Measure>> counted;

  /** By block: its forced switches in the whole problem. */
  private final List<FixedStatus[]> own;

  private final int marginSteps;

  /**
   * A response that beats a block's part of the solution, and by how much for each MW of its size.
   */
  record Gain(int block, Plan plan, double perMw) {}

  /** See {@link CoreLoop#CoreLoop}. */
  Seating(Lagrangian lagrangian, IntFunction<List<Plan>> samples) {
    this.lagrangian = lagrangian;
    blocks = lagrangian.blocks;
    roster = lagrangian.coupling.roster;
    counted = Blocks.counted(lagrangian.coupling);
    own = blocks.stream().map(block -> block.forced().clone()).toList();
    Horizon horizon = roster.problem.horizon();
    marginSteps =
        horizon.isChain() ? (int) Math.ceil(MARGIN_HOURS * 60 / horizon.stepMinutes()) : 0;
    program = new CoreProgram(lagrangian, (lp, b) -> firstSeat(lp, b, samples.apply(b)));
  }

  private Seat firstSeat(LinearProgram lp, int b, List<Plan> samples) {
    if (samples.isEmpty()) {
      return rows(lp, b, own.get(b));
    }
    Plan first = samples.get(0);
    if (samples.stream().allMatch(first::isNear)) {
      return new PlanSeat(lp, blocks.get(b), first);
    }
    FixedStatus[] held = heldAt(first);
    for (Plan sample : samples) {
      held = freed(b, held, sample, 0);
    }
    return rows(lp, b, held);
  }

  private static FixedStatus[] heldAt(Plan plan) {
    var held = new FixedStatus[plan.switches.length];
    Block.hold(plan.switches, held);
    return held;
  }

  private RowsSeat rows(LinearProgram lp, int b, FixedStatus[] held) {
    return new RowsSeat(
        lp, roster, roster.members.get(b), blocks.get(b), counted.get(b), held, own.get(b));
  }

  /** Frees the switches on which a plan differs, and those within some steps of them. */
  private FixedStatus[] freed(int b, FixedStatus[] held, Plan plan, int steps) {
    FixedStatus[] wider = held.clone();
    for (int j = 0; j < held.length; j++) {
      if (held[j] != FixedStatus.FREE
          && Math.abs(plan.switches[j] - (held[j] == FixedStatus.ON ? 1 : 0)) > 1e-9) {
        int from = Math.max(0, j - steps);
        System.arraycopy(
            own.get(b), from, wider, from, Math.min(held.length, j + steps + 1) - from);
      }
    }
    return wider;
  }

  /**
   * Admits at most so many responses, those that gain most per MW first. Returns whether it did.
   */
  boolean admit(Gain[] better, int most) {
    List<Gain> chosen =
        Stream.of(better)
            .filter(gain -> gain != null && !program.seat(gain.block).allows(gain.plan))
            .sorted(Comparator.comparingDouble(gain -> -gain.perMw))
            .limit(most)
            .toList();
    chosen.forEach(gain -> admit(gain.block, gain.plan));
    return !chosen.isEmpty();
  }

  /** Lets the LP choose a plan of a block. */
  void admit(int b, Plan plan) {
    Seat seat = program.seat(b);
    if (seat.allows(plan)) {
      return;
    }
    if (seat instanceof MeanSeat mean) {
      program.reseat(b, new MeanSeat(program.lp, mean.with(plan, program.values())));
    } else {
      FixedStatus[] held =
          seat instanceof RowsSeat rows ? rows.held : heldAt(((PlanSeat) seat).plan);
      program.reseat(b, rows(program.lp, b, freed(b, held, plan, marginSteps)));
    }
  }

  /** Holds some blocks as means of their responses to prices near the centers. */
  void holdAsMeans(int[] chosen) {
    List<List<Plan>> found =
        Stream.<List<Plan>>generate(ArrayList::new).limit(blocks.size()).toList();
    var random = new Random(1);
    for (int sample = 0; sample < SAMPLES && chosen.length > 0; sample++) {
      double spread = SPREAD * sample / SAMPLES;
      lagrangian.setDuals(
          Arrays.stream(lagrangian.coupling.centers())
              .map(price -> price * (1 + spread * random.nextGaussian()))
              .toArray());
      lagrangian.forBlocks(
          chosen,
          (b, tariff) -> {
            blocks.get(b).respond(tariff);
            Plan plan = blocks.get(b).plan();
            if (found.get(b).stream().noneMatch(plan::isSameAs)) {
              found.get(b).add(plan);
            }
          });
    }
    IntStream.of(chosen).forEach(b -> program.reseat(b, new MeanSeat(program.lp, found.get(b))));
  }
}
