/**
 * Exact algorithms for one thermal unit at given prices, after Guan, Pan and Zhou, "Polynomial Time
 * Algorithms and Extended Formulations for Unit Commitment Problems". They know no solver.
 *
 * <p>A <em>slot</em> is a node of one scenario: {@code scenario * nodes + node}.
 */
@NullMarked
package io.gridhull.internal.unit;

import org.jspecify.annotations.NullMarked;
