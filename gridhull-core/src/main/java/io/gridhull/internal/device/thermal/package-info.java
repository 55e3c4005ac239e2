/** Thermal units: their rows, and their answers to prices. */
@NullMarked
package io.gridhull.internal.device.thermal;

import org.jspecify.annotations.NullMarked;
