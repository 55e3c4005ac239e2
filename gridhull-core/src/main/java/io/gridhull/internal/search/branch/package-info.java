/** From the master to schedules, and to proof: dives, neighbourhoods and branching. */
@NullMarked
package io.gridhull.internal.search.branch;

import org.jspecify.annotations.NullMarked;
