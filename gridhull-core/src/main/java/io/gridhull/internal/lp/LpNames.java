package io.gridhull.internal.lp;

import java.util.ArrayList;
import java.util.List;

/** The names of rows or of columns. Nothing is kept unless names were asked for. */
final class LpNames {
  private record Label(String kind, String owner, int index) {}

  private final boolean kept;
  private final List<Label> labels = new ArrayList<>();

  LpNames(boolean kept) {
    this.kept = kept;
  }

  void add(String kind, String owner, int index) {
    if (kept) {
      labels.add(new Label(kind, owner, index));
    }
  }

  /** Returns {@code kind(owner,index)} with the index counted from 1. Names may repeat. */
  String name(int position, String fallback) {
    if (!kept) {
      return fallback + position;
    }
    Label label = labels.get(position);
    String owner = label.owner().isEmpty() ? "" : label.owner() + ",";
    return label.kind() + "(" + owner + (label.index() + 1) + ")";
  }
}
