/** Turns an ordinary case into one with a scenario tree, from a forecast error or sampled paths. */
@NullMarked
package io.gridhull.internal.tree;

import org.jspecify.annotations.NullMarked;
