/** Says in plain words what sets a price, and why a unit does what it does. */
@NullMarked
package io.gridhull.internal.explain;

import org.jspecify.annotations.NullMarked;
