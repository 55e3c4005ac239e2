/**
 * A case as a tree of Gridhull's JSON keys, which every format's reader builds and patches change.
 */
@NullMarked
package io.gridhull.internal.io.draft;

import org.jspecify.annotations.NullMarked;
