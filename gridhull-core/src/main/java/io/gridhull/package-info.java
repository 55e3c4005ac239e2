/**
 * The API: start at {@link io.gridhull.Gridhull}. Only this package and {@link io.gridhull.model}
 * are promised. A later release may add methods and enum constants, and may reword any message.
 */
@NullMarked
package io.gridhull;

import org.jspecify.annotations.NullMarked;
