/** Reads the files of the PGLib-UC benchmark library. */
@NullMarked
package io.gridhull.internal.io.pglib;

import org.jspecify.annotations.NullMarked;
