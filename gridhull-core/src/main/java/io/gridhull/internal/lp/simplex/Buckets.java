package io.gridhull.internal.lp.simplex;

import java.util.Arrays;

/** Sorts some lists by their sizes, as these change. */
final class Buckets {
  private final SparseLists lists;
  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;

  Buckets(SparseLists lists, int longest) {
    this.lists = lists;
    first = new int[longest + 1];
    Arrays.fill(first, Elimination.NONE);
    next = new int[lists.start.length];
    previous = new int[next.length];
    bucket = new int[next.length];
    for (int list = 0; list < next.length; list++) {
      insert(list);
    }
  }

  int first(int size) {
    return size < first.length ? first[size] : Elimination.NONE;
  }

  int next(int list) {
    return next[list];
  }

  void update(int list) {
    if (bucket[list] != lists.size(list)) {
      if (previous[list] == Elimination.NONE) {
        first[bucket[list]] = next[list];
      } else {
        next[previous[list]] = next[list];
      }
      if (next[list] != Elimination.NONE) {
        previous[next[list]] = previous[list];
      }
      insert(list);
    }
  }

  private void insert(int list) {
    bucket[list] = lists.size(list);
    next[list] = first[bucket[list]];
    previous[list] = Elimination.NONE;
    if (next[list] != Elimination.NONE) {
      previous[next[list]] = list;
    }
    first[bucket[list]] = list;
  }
}
