/** Case and solution files. The readers settle every format's dialect, so the model has none. */
@NullMarked
package io.gridhull.internal.io;

import org.jspecify.annotations.NullMarked;
