/** Profiled units and price-sensitive loads, which carry no state from step to step. */
@NullMarked
package io.gridhull.internal.device.flexible;

import org.jspecify.annotations.NullMarked;
