/** Column generation: the cheapest weighted mean of the devices' known plans. */
@NullMarked
package io.gridhull.internal.search.master;

import org.jspecify.annotations.NullMarked;
