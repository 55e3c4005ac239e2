/** The API: start at {@link io.gridhull.Gridhull}. Only this package and the model are promised. */
@NullMarked
package io.gridhull;

import org.jspecify.annotations.NullMarked;
