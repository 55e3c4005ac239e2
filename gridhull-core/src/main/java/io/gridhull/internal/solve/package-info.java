/** One whole solve, from a case to a verified outcome: what the API and the commands share. */
@NullMarked
package io.gridhull.internal.solve;

import org.jspecify.annotations.NullMarked;
