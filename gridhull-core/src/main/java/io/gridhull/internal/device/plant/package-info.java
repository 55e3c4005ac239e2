/** Combined-cycle plants: their rows, and their answers to prices. */
@NullMarked
package io.gridhull.internal.device.plant;

import org.jspecify.annotations.NullMarked;
