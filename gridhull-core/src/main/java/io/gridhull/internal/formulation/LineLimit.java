package io.gridhull.internal.formulation;

/**
 * One side of one line's limit, in one state of the network at one node.
 *
 * @param outage a position in the case's contingencies, or {@code Grid.INTACT}
 * @param forward whether it limits the flow from source to target
 */
public record LineLimit(int scenario, int line, int outage, int node, boolean forward) {}
