/** One thermal unit as a flow on its state graph, on a horizon or a scenario tree. */
@NullMarked
package io.gridhull.internal.extended.graph;

import org.jspecify.annotations.NullMarked;
