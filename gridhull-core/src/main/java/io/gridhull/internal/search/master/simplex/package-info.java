/**
 * The linear program of the decomposition's master: few system rows, and one convexity row for each
 * of many devices. A general solver spends its time on the convexity rows and on being reloaded;
 * this one keeps them implicit and re-solves in microseconds. No bound rests on its accuracy, since
 * any prices give a valid Lagrangian value.
 */
@NullMarked
package io.gridhull.internal.search.master.simplex;

import org.jspecify.annotations.NullMarked;
