/** Sets solutions side by side. */
@NullMarked
package io.gridhull.internal.compare;

import org.jspecify.annotations.NullMarked;
