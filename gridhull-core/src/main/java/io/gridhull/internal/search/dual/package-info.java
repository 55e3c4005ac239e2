/** Prices on the system rows, and the Lagrangian bound that they prove. */
@NullMarked
package io.gridhull.internal.search.dual;

import org.jspecify.annotations.NullMarked;
