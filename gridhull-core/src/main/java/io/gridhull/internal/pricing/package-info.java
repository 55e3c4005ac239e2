/** Market prices for a schedule, and the settlement of every party at them. */
@NullMarked
package io.gridhull.internal.pricing;

import org.jspecify.annotations.NullMarked;
