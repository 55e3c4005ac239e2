/** Controllable connections between two buses. */
@NullMarked
package io.gridhull.internal.device.link;

import org.jspecify.annotations.NullMarked;
