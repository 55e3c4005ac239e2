/** The optional features that a case uses, and plain views of them for the algorithms. */
@NullMarked
package io.gridhull.internal.feature;

import org.jspecify.annotations.NullMarked;
