package io.gridhull.internal.explain;

/** What keeps a unit's output where it is. */
public enum Hold {
  OFF("off", 0),
  OUT("out of service", 0),
  MARGINAL("marginal", 0),
  MAXIMUM("at its maximum", 1),
  UP_RESERVE("holding upward reserve", 1),
  START("at its start-up limit", 1),
  STOP("at its shut-down limit", 1),
  RAMP_UP("ramping up as fast as it can", 1),
  NEXT_RAMP_DOWN("held low, to ramp down next", 1),
  LARGEST_LOSS("held to what reserve can cover", 1),
  MINIMUM("at its minimum", -1),
  LEAST_DISCHARGE("at its minimum rate", -1),
  LEAST_CHARGE("at its minimum rate", 1),
  DOWN_RESERVE("holding downward reserve", -1),
  RAMP_DOWN("ramping down as fast as it can", -1),
  NEXT_RAMP_UP("held high, to ramp up next", -1),
  BREAKPOINT("at a step of its offer", 0),
  FREE("between its limits", 0);

  /** A phrase that follows "is". */
  public final String words;

  /** 1 if it keeps the output from rising, and -1 if from falling. */
  final int side;

  Hold(String words, int side) {
    this.words = words;
    this.side = side;
  }

  /** Returns whether it ties the output to that of another step. */
  boolean isRamp() {
    return this == RAMP_UP || this == RAMP_DOWN || this == NEXT_RAMP_UP || this == NEXT_RAMP_DOWN;
  }

  boolean isReserve() {
    return this == UP_RESERVE || this == DOWN_RESERVE || this == LARGEST_LOSS;
  }
}
