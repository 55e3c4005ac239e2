/** What follows from a verified schedule and its prices: series, totals, rents and alarms. */
@NullMarked
package io.gridhull.internal.results;

import org.jspecify.annotations.NullMarked;
