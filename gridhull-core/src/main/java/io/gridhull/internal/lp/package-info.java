/** Sparse linear and mixed-integer programs, and the native solvers behind one interface. */
@NullMarked
package io.gridhull.internal.lp;

import org.jspecify.annotations.NullMarked;
