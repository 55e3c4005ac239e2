/**
 * The core LP: the master for problems with many system rows. It holds the rows of the devices near
 * the margin, with the statuses that are not in doubt fixed, and one plan of every other device.
 */
@NullMarked
package io.gridhull.internal.search.core;

import org.jspecify.annotations.NullMarked;
