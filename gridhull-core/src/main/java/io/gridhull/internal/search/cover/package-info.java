/** Cuts across units, which no single unit's hull implies. */
@NullMarked
package io.gridhull.internal.search.cover;

import org.jspecify.annotations.NullMarked;
