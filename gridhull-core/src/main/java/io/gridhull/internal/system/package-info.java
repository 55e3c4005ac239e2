/**
 * Every rule that ties devices together, as rows on what the devices do. The master, the price
 * ascent, the programs, the cuts and the diagnosis all read these rows; nothing here knows a
 * solver.
 */
@NullMarked
package io.gridhull.internal.system;

import org.jspecify.annotations.NullMarked;
