/** Commits on a forecast, then dispatches on what really happens. */
@NullMarked
package io.gridhull.internal.simulate;

import org.jspecify.annotations.NullMarked;
