/** Lossless DC flows and the screening of line outages. Knows no solver. */
@NullMarked
package io.gridhull.internal.network;

import org.jspecify.annotations.NullMarked;
