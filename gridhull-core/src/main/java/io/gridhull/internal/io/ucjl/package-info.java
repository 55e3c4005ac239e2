/** Reads and writes Gridhull's case format, which extends that of UnitCommitment.jl. */
@NullMarked
package io.gridhull.internal.io.ucjl;

import org.jspecify.annotations.NullMarked;
