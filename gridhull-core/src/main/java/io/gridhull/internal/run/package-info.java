/** What every method shares while it runs: the deadline, the best schedule and the best bound. */
@NullMarked
package io.gridhull.internal.run;

import org.jspecify.annotations.NullMarked;
