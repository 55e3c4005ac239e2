/** Cuts a long case into windows, carries the state over each edge, and joins the schedules. */
@NullMarked
package io.gridhull.internal.rolling;

import org.jspecify.annotations.NullMarked;
