/** MATPOWER's case files and change tables, which are parsed and never run. */
@NullMarked
package io.gridhull.internal.io.matpower;

import org.jspecify.annotations.NullMarked;
