package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.system.Activity;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.Slack;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What the blocks and the resources do together. It adds up a measure when first asked for it. */
public final class Tally implements Activity {
  /** The measures of the blocks, as {@link Plan#of(int)} gives them. */
  public interface Amounts {
    double[] of(int block, int channel);
  }

  private static final double[] NOTHING = {};

  private final Coupling coupling;
  private final Roster roster;
  private final Amounts blocks;
  private final IntToDoubleFunction byResource;
  private final double[][] totals;
  private double[][] injectionMw = {};

  public Tally(Coupling coupling, Amounts blocks, IntToDoubleFunction byResource) {
    this.coupling = coupling;
    this.blocks = blocks;
    this.byResource = byResource;
    roster = coupling.roster;
    totals = new double[roster.channels()][];
    Arrays.fill(totals, NOTHING);
  }

  /** Takes a plan for each block. */
  public static Tally of(Coupling coupling, List<Plan> plans, IntToDoubleFunction byResource) {
    return new Tally(coupling, (block, channel) -> plans.get(block).of(channel), byResource);
  }

  /** Returns the tally of the fixed load and the levers' minimum amounts alone. */
  static Tally ofFixed(Coupling coupling) {
    var tally = new Tally(coupling, (block, channel) -> NOTHING, resource -> 0);
    tally.injectionMw = coupling.fixedInjectionMw;
    return tally;
  }

  @Override
  public double[] injectionMw(int slot) {
    if (injectionMw.length == 0) {
      injectionMw = new double[roster.slots][];
      Arrays.setAll(injectionMw, i -> coupling.fixedInjectionMw[i].clone());
      for (int b = 0; b < roster.blocks; b++) {
        inject(b, blocks.of(b, Measure.OUTPUT.channel()));
      }
      for (Resource resource : coupling.resources) {
        Levers.inject(
            resource, byResource.applyAsDouble(resource.index), injectionMw[resource.slot]);
      }
    }
    return injectionMw[slot];
  }

  private void inject(int block, double[] outputMw) {
    for (int s = 0; s < roster.scenarios(); s++) {
      int bus = roster.bus(block, s);
      int end = bus == Roster.NOWHERE ? 0 : Math.min(outputMw.length, (s + 1) * roster.nodes);
      for (int slot = s * roster.nodes; slot < end; slot++) {
        injectionMw[slot][bus] += outputMw[slot];
      }
    }
  }

  @Override
  public double amount(int device, int channel, int index) {
    if (device >= roster.blocks) {
      return coupling.levers.amount(device, Measure.of(channel), index % roster.nodes, byResource);
    }
    double[] amounts = blocks.of(device, channel);
    return amounts.length == 0 ? 0 : amounts[index];
  }

  @Override
  public double total(int channel, int slot) {
    if (totals[channel].length == 0) {
      double[] sum = new double[roster.slots];
      for (int b = 0; b < roster.blocks; b++) {
        double[] amounts = blocks.of(b, channel);
        for (int i = 0; i < amounts.length; i++) {
          sum[i] += amounts[i];
        }
      }
      boolean ofLevers = Measure.of(channel) != Measure.RESERVE;
      for (int d = roster.blocks; d < roster.members.size() && ofLevers; d++) {
        int first = roster.members.get(d).scenario() * roster.nodes;
        for (int i = first; i < first + roster.nodes; i++) {
          sum[i] += amount(d, channel, i);
        }
      }
      totals[channel] = sum;
    }
    return totals[channel][slot];
  }

  @Override
  public double paid(Slack slack) {
    Resource resource = coupling.slacks.get(slack);
    return resource == null ? 0 : byResource.applyAsDouble(resource.index);
  }

  public double amountMw(Resource resource) {
    return byResource.applyAsDouble(resource.index);
  }
}
