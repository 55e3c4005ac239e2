/** The tables of the RTS-GMLC test system, and of other systems in their layout. */
@NullMarked
package io.gridhull.internal.io.rts;

import org.jspecify.annotations.NullMarked;
