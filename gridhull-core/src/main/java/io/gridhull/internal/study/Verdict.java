package io.gridhull.internal.study;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;

/**
 * One row of a study's table. A figure that is not known is not finite.
 *
 * @param message why there is no schedule, or else the warnings
 * @param figures by which variants are compared
 */
public record Verdict(
    Kind kind,
    double cost,
    double bound,
    double gap,
    double seconds,
    String message,
    Map<String, Double> figures)
    implements Serializable {

  /** A solve's status, or why there was no solve. */
  public enum Kind {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN,
    /** The file is not a valid case. */
    INVALID,
    /** The solve failed, through no fault of the file. */
    FAILED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Verdict without(Kind kind, String message) {
    return new Verdict(kind, Double.NaN, Double.NaN, Double.NaN, Double.NaN, message, Map.of());
  }

  /** Returns whether another try with the same file and options would end the same way. */
  boolean isFinal() {
    return kind != Kind.UNKNOWN && kind != Kind.FAILED;
  }
}
