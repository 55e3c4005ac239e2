/** Schedules for scenario trees, which are dispatched a fragment at a time. */
@NullMarked
package io.gridhull.internal.search.fragments;

import org.jspecify.annotations.NullMarked;
