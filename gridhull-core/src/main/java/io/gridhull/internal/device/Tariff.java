package io.gridhull.internal.device;

import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.DevicePrices;
import java.util.Arrays;

/**
 * What one block earns for each of its measures, times the probability of the slot or node. The
 * caller fills the arrays, and may reuse them.
 */
public final class Tariff {
  /** The same arrays, as the recursions of units and plants read them. */
  public final DevicePrices unit;

  private final double[][] byChannel;

  /** Creates prices that are all 0. */
  public Tariff(int scenarios, int nodes, int products) {
    unit = new DevicePrices(scenarios, nodes, products);
    byChannel = new double[Measure.reserve(products)][];
    Arrays.setAll(
        byChannel,
        channel ->
            switch (Measure.of(channel)) {
              case OUTPUT -> unit.energy;
              case CAPACITY -> unit.capacity;
              case ON -> unit.on;
              case START -> unit.start;
              case FUEL -> unit.fuel;
              case RESERVE -> unit.reserve[Measure.product(channel)];
              case CHARGE, DISCHARGE, LEVEL, RELEASE, ARRIVAL, FLOW ->
                  new double[scenarios * nodes];
            });
  }

  public double[] of(Measure measure) {
    return byChannel[measure.channel()];
  }

  public double[] of(int channel) {
    return byChannel[channel];
  }
}
