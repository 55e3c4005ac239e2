/** The prices of a solved case. */
@NullMarked
package io.gridhull.internal.search.prices;

import org.jspecify.annotations.NullMarked;
