package io.gridhull.internal.io.tables;

import java.util.Arrays;

/**
 * How long each row lasts, where a file may change its resolution and may have gaps. A distance
 * between rows is a resolution if it recurs, and otherwise spans a gap.
 */
final class Lengths {
  private static final int HOUR = 3600;

  /** So many equal distances in a row are no chance pattern of missing rows. */
  private static final int LONG_RUN = 12;

  private Lengths() {}

  /**
   * Returns the seconds that each row lasts.
   *
   * @param times ascending; of the rows' starts
   * @param stated each row's own length, or 0
   * @param usual the commonest length
   * @param padded whether rows without a value lie between the others, so that a row which recurs
   *     each hour holds for the hour, whatever it states
   */
  static int[] of(long[] times, int[] stated, int usual, boolean padded) {
    int[] lengths = new int[times.length];
    int first = 0;
    while (first + 1 < times.length) {
      long distance = times[first + 1] - times[first];
      int last = first + 1;
      while (last + 1 < times.length && times[last + 1] - times[last] == distance) {
        last++;
      }
      int count = last - first;
      boolean resolution =
          distance > 0
              && HOUR % distance == 0
              && (count >= LONG_RUN
                  || (stated[first] == 0
                      && (distance == usual
                          || (distance < usual && count >= 3 && count * distance >= usual / 2)
                          || (first == 0 && count >= 2 && distance == HOUR))));
      if (resolution && (stated[first] == 0 || (padded && distance > stated[first]))) {
        Arrays.fill(lengths, first, last + 1, (int) distance);
      } else if (resolution) {
        lengths[first] = 0;
      }
      first = last;
    }
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] == 0) {
        lengths[i] = stated[i] > 0 ? stated[i] : i > 0 ? lengths[i - 1] : usual;
      }
    }
    return lengths;
  }
}
