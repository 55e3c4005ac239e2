/** Storage units: their rows, and their answers to prices. */
@NullMarked
package io.gridhull.internal.device.storage;

import org.jspecify.annotations.NullMarked;
