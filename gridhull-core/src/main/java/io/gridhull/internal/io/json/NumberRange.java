package io.gridhull.internal.io.json;

import io.gridhull.internal.io.Limits;

/** The numbers that a key accepts. None accepts NaN or infinity. */
public enum NumberRange {
  ANY("a number", -Limits.MAGNITUDE, Limits.MAGNITUDE),
  /** A result, which may be the product of two large numbers. */
  FINITE("a number", -Double.MAX_VALUE, Double.MAX_VALUE),
  AMOUNT("a number of 0 or more", 0, Limits.MAGNITUDE),
  /** People write "no limit" as a huge number. */
  LIMIT("a number of 0 or more, or leave the key out for no limit", 0, Double.MAX_VALUE),
  POSITIVE("a number above 0", 1 / Limits.MAGNITUDE, Limits.MAGNITUDE),
  SHARE("a number from 0 to 1", 0, 1),
  EFFICIENCY("a number above 0 and at most 1", 1 / Limits.MAGNITUDE, 1),
  COUNT("a whole number of 0 or more", 0, Limits.MAGNITUDE),
  FLAG("true or false", 0, 1),
  STATUS("true, false or null", 0, 1);

  private final String remedy;
  private final double least;
  private final double most;

  NumberRange(String remedy, double least, double most) {
    this.remedy = remedy;
    this.least = least;
    this.most = most;
  }

  public boolean accepts(double value) {
    return value >= least
        && value <= most
        && ((this != COUNT && !isFlag()) || value == Math.rint(value));
  }

  private boolean isFlag() {
    return this == FLAG || this == STATUS;
  }

  /** Returns the number that a value stands for, or NaN. */
  public double valueOf(Json value) {
    return isFlag() ? value.asFlag() : value.asNumber();
  }

  /** Returns what to use in place of a refused value. */
  public String remedy(double refused) {
    boolean huge = Math.abs(refused) > most && most == Limits.MAGNITUDE;
    return huge ? remedy + ", at most 1e15 in size" : remedy;
  }
}
