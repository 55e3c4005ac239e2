/** Reads CSV files of energy prices as exchanges publish them, and refuses what is ambiguous. */
@NullMarked
package io.gridhull.internal.market.prices;

import org.jspecify.annotations.NullMarked;
