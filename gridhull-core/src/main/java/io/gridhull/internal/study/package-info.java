/** Many cases solved side by side into one folder, here or on a cluster. */
@NullMarked
package io.gridhull.internal.study;

import org.jspecify.annotations.NullMarked;
