/** Self-scheduling: the best schedules of plants that sell at given prices. */
@NullMarked
package io.gridhull.internal.market;

import org.jspecify.annotations.NullMarked;
