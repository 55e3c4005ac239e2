/** Gridhull's own tables: a folder of CSV files, or the sheets of one workbook. */
@NullMarked
package io.gridhull.internal.io.workbook;

import org.jspecify.annotations.NullMarked;
