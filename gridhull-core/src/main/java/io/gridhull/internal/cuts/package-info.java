/**
 * Valid inequalities for thermal units and their separation. Knows no solver.
 *
 * <p>The families are written in the papers' notation: y is on, u is a start, w is a stop, p is the
 * output above the minimum, and rp and rm are the upward and downward reserve. Periods count from
 * 1, and nothing is known of the time before period 1.
 */
@NullMarked
package io.gridhull.internal.cuts;

import org.jspecify.annotations.NullMarked;
