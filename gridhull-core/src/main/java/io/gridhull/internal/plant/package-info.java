/** A combined-cycle plant's transition graph, and its best response to prices. Knows no solver. */
@NullMarked
package io.gridhull.internal.plant;

import org.jspecify.annotations.NullMarked;
