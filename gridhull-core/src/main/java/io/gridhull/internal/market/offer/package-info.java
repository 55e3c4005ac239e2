/** Offer curves from scenarios of the price. */
@NullMarked
package io.gridhull.internal.market.offer;

import org.jspecify.annotations.NullMarked;
