/** Tables as people and exchanges save them: cells, headers, numbers and times. */
@NullMarked
package io.gridhull.internal.io.tables;

import org.jspecify.annotations.NullMarked;
