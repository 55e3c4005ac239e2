/** A solution for people and for spreadsheets: the HTML report and the CSV tables. */
@NullMarked
package io.gridhull.internal.report;

import org.jspecify.annotations.NullMarked;
