/** The recursions on the level of a storage unit. */
@NullMarked
package io.gridhull.internal.storage;

import org.jspecify.annotations.NullMarked;
