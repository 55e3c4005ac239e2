package io.gridhull.internal.network;

/**
 * The worst excess of one line at one node, over the intact network and all outages.
 *
 * @param line the position in the case's lines
 * @param outage the position in the case's contingencies, or {@link Grid#INTACT}
 * @param flowMw the flow in that state, positive from source to target
 * @param excessMw how far the size of that flow is above its limit
 */
public record Overload(int line, int outage, int node, double flowMw, double excessMw) {}
