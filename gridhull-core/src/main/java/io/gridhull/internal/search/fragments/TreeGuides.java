package io.gridhull.internal.search.fragments;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps storage near its mean response while the early steps are dispatched, as a fragment that
 * cannot see the later ones would empty it.
 *
 * <pre>injection - above + below = mean output</pre>
 */
final class TreeGuides {
  /** The cost of a MW off the mean, in typical prices: more than it saves, less than shedding. */
  private static final double PENALTY = 3;

  private final LinearProgram program;
  private final Roster roster;
  private final List<Guide> guides = new ArrayList<>();

  private record Guide(int store, int slot, int row, int above, int below) {}

  /** Adds rows that bind nothing until told to {@link #follow}. */
  TreeGuides(LinearProgram program, Roster roster, List<Device> devices) {
    this.program = program;
    this.roster = roster;
    for (int store = 0; store < roster.blocks; store++) {
      Member member = roster.members.get(store);
      for (int slot = 0; slot < roster.slots && member.kind() == Member.Kind.STORAGE; slot++) {
        int scenario = slot / roster.nodes;
        int node = slot % roster.nodes;
        if (member.isIn(scenario)) {
          int above = program.addColumn("above", node, 0, Double.POSITIVE_INFINITY, 0);
          int below = program.addColumn("below", node, 0, Double.POSITIVE_INFINITY, 0);
          Expr sum = devices.get(store).injection(scenario, node).add(above, -1).add(below, 1);
          guides.add(
              new Guide(store, slot, program.addRow("guide", node, 0, sum, 0), above, below));
        }
      }
    }
  }

  /** Charges for leaving the mean responses. */
  void follow(Ascent prices) {
    for (Guide guide : guides) {
      double meanMw = prices.mean(guide.store).outputMw[guide.slot];
      program.setRowBounds(guide.row, meanMw, meanMw);
      charge(guide, PENALTY * prices.typicalPrice * roster.weight(guide.slot));
    }
  }

  void release() {
    guides.forEach(guide -> charge(guide, 0));
  }

  private void charge(Guide guide, double costPerMw) {
    program.setCost(guide.above, costPerMw);
    program.setCost(guide.below, costPerMw);
  }
}
