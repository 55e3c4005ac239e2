/** A whole problem as a linear program: the devices' own rows, tied by the system's. */
@NullMarked
package io.gridhull.internal.formulation;

import org.jspecify.annotations.NullMarked;
