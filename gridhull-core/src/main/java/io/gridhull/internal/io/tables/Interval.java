package io.gridhull.internal.io.tables;

import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * The time for which a row holds, in seconds since 1970.
 *
 * @param start in UTC, or on the file's clock if nothing says where that is
 * @param offset what to add for the time on the local clock
 * @param nominal the length of this row's neighbours, where a market cuts a period into parts
 */
public record Interval(Row row, String label, long start, long end, int offset, int nominal) {
  public LocalDateTime localStart() {
    return local(start);
  }

  /** Returns a time on the clock as it stood in this interval. */
  public LocalDateTime local(long second) {
    return LocalDateTime.ofEpochSecond(second + offset, 0, ZoneOffset.UTC);
  }
}
