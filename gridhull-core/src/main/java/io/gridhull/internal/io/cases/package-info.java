/**
 * The way from a user's files and options to one tree: the format, patches, a stretch and prices.
 */
@NullMarked
package io.gridhull.internal.io.cases;

import org.jspecify.annotations.NullMarked;
