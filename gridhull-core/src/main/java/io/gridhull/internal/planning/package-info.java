/**
 * Linear programs that plan reservoirs and budgets over a long horizon, and that dispatch a short
 * one.
 */
@NullMarked
package io.gridhull.internal.planning;

import org.jspecify.annotations.NullMarked;
