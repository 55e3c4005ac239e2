/** The whole problem as a mixed-integer program: lazy rows, cuts, bounds and export. */
@NullMarked
package io.gridhull.internal.mip;

import org.jspecify.annotations.NullMarked;
