/** The rows and columns of each kind of device, and of the rules that tie devices together. */
@NullMarked
package io.gridhull.internal.formulation;

import org.jspecify.annotations.NullMarked;
