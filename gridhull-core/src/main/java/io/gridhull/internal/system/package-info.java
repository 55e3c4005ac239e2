/** Every rule that ties devices together, as rows. It knows no solver. */
@NullMarked
package io.gridhull.internal.system;

import org.jspecify.annotations.NullMarked;
