package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/**
 * The rows or the columns of a matrix, in one block of memory. A list that outgrows its room moves.
 */
final class SparseLists {
  /** By list: its entries are from its start up to, but not including, its end. */
  final int[] start;

  final int[] end;
  int[] index = {};
  double[] value = {};

  private final int[] limit;
  private int used;

  SparseLists(int lists) {
    start = new int[lists];
    end = new int[lists];
    limit = new int[lists];
  }

  /**
   * Replaces all lists by the rows of a matrix, or else its columns, each with some room to spare.
   */
  SparseLists fill(Triplets entries, boolean byRow, int spare) {
    int[] major = byRow ? entries.row : entries.column;
    int[] minor = byRow ? entries.column : entries.row;
    Arrays.fill(limit, 0);
    for (int e = 0; e < entries.size; e++) {
      limit[major[e]]++;
    }
    used = 0;
    for (int list = 0; list < start.length; list++) {
      start[list] = used;
      end[list] = used;
      used += limit[list] == 0 ? 0 : limit[list] + spare;
      limit[list] = used;
    }
    if (used > index.length) {
      index = new int[used + (spare == 0 ? 0 : used / 2)];
      value = new double[index.length];
    }
    for (int e = 0; e < entries.size; e++) {
      int at = end[major[e]]++;
      index[at] = minor[e];
      value[at] = entries.value[e];
    }
    return this;
  }

  int size(int list) {
    return end[list] - start[list];
  }

  void add(int list, int i, double entry) {
    if (end[list] == limit[list]) {
      move(list, 2 * size(list) + 4);
    }
    index[end[list]] = i;
    value[end[list]++] = entry;
  }

  private void move(int list, int room) {
    if (used + room > index.length) {
      index = Arrays.copyOf(index, 2 * (used + room));
      value = Arrays.copyOf(value, index.length);
    }
    int size = size(list);
    System.arraycopy(index, start[list], index, used, size);
    System.arraycopy(value, start[list], value, used, size);
    start[list] = used;
    end[list] = used + size;
    used += room;
    limit[list] = used;
  }

  /** Returns where a list has an entry that it must have. */
  int find(int list, int i) {
    int at = start[list];
    while (index[at] != i) {
      at++;
    }
    return at;
  }

  /** Removes an entry that a list must have, and returns it. */
  double remove(int list, int i) {
    int at = find(list, i);
    double entry = value[at];
    int last = --end[list];
    index[at] = index[last];
    value[at] = value[last];
    return entry;
  }

  void clear(int list) {
    end[list] = start[list];
  }
}
