/**
 * A dual simplex method for a long series of programs that each differ a little from the last.
 *
 * <p>HiGHS spends about 15 ms on every call at the core LP's size, and loses most of its basis when
 * one device's rows are replaced. This one starts from given duals, keeps them through any change
 * of rows and columns, and can return to an earlier basis. Its costs are slightly perturbed, so it
 * proves nothing: bounds come from pricing its duals, and the verifier checks its schedules.
 */
@NullMarked
package io.gridhull.internal.lp.simplex;

import org.jspecify.annotations.NullMarked;
