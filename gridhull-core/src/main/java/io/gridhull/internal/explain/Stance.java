package io.gridhull.internal.explain;

import io.gridhull.internal.results.Unit;

/**
 * Where a unit stands at one node. Prices are per MWh, and include those of the user's constraints.
 *
 * @param offer the cost of its next MW; of its last, if it is at its maximum or held from falling
 * @param price at its bus; NaN if unknown
 * @param limitMw the size of the limit that holds it, if that has one
 * @param other the node to which a ramp ties it; otherwise -1
 */
public record Stance(Unit unit, Hold hold, double offer, double price, double limitMw, int other) {}
