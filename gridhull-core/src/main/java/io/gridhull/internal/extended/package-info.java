/** The integral formulation of a thermal unit on a chain, with columns for every run. */
@NullMarked
package io.gridhull.internal.extended;

import org.jspecify.annotations.NullMarked;
