/** Parses and writes JSON, and collects the faults of its keys. */
@NullMarked
package io.gridhull.internal.io.json;

import org.jspecify.annotations.NullMarked;
