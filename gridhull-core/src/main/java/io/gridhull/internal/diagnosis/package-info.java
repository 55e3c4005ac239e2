/** Says in the user's words why a case has no schedule. */
@NullMarked
package io.gridhull.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
