/**
 * The decomposition: prices on the system rows, each device's best response to them, a master that
 * mixes the responses, a dive to a schedule, and the closing of whatever gap is left.
 */
@NullMarked
package io.gridhull.internal.search;

import org.jspecify.annotations.NullMarked;
