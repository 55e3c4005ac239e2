package io.gridhull.internal.io.tables;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;

/** What stands in for the values that a gap in a file lacks. */
public enum Fill {
  /** Nothing: the gap is refused. */
  NONE,
  /** The last value before the gap. */
  PREVIOUS,
  /** A straight line between the values on both sides. */
  LINEAR,
  /** The value 24 hours earlier. */
  DAY_BEFORE;

  /** Returns the rule with a name such as {@code day-before}. */
  public static Fill named(String name) {
    for (Fill fill : values()) {
      if (fill.name().equalsIgnoreCase(name.strip().replace('-', '_'))) {
        return fill;
      }
    }
    throw new InputException(
        Text.printable(
            "The fill is %s; use previous, linear or day-before.".formatted(Text.quote(name))));
  }
}
