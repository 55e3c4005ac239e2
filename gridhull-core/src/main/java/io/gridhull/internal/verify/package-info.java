/** Checks and prices a schedule from the case alone. Shares nothing with the search. */
@NullMarked
package io.gridhull.internal.verify;

import org.jspecify.annotations.NullMarked;
