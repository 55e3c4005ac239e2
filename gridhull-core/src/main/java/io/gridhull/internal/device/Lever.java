package io.gridhull.internal.device;

import io.gridhull.internal.system.Measure;
import io.gridhull.model.Quantity;
import io.gridhull.model.Series;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * An amount that a device chooses freely in each step, between two bounds and at a linear cost.
 *
 * @param label the name of its columns in a program
 * @param effects by measure and node: what one MW adds to it
 */
public record Lever(
    Quantity quantity,
    String label,
    Series minMw,
    Series maxMw,
    IntToDoubleFunction costPerMw,
    Map<Measure, IntToDoubleFunction> effects) {
  public double effect(Measure measure, int node) {
    IntToDoubleFunction effect = effects.get(measure);
    return effect == null ? 0 : effect.applyAsDouble(node);
  }

  /** Returns the nearest amount within the bounds. */
  public double clamp(double mw, int node) {
    return Math.max(minMw.at(node), Math.min(maxMw.at(node), mw));
  }
}
