/** Reads and writes solution files. */
@NullMarked
package io.gridhull.internal.io.solution;

import org.jspecify.annotations.NullMarked;
