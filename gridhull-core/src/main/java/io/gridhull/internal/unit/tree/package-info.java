/** The exact best response of one thermal unit on a scenario tree. */
@NullMarked
package io.gridhull.internal.unit.tree;

import org.jspecify.annotations.NullMarked;
