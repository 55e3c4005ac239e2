package io.gridhull.cli;

/** The exit statuses, on which scripts depend. */
final class ExitStatus {
  /** A schedule was found, or verified. */
  static final int OK = 0;

  /** The verifier found a violation in a given solution. */
  static final int VIOLATION = 1;

  /** Bad usage or input, or an output that cannot be written. */
  static final int BAD_INPUT = 2;

  static final int INFEASIBLE = 3;

  /** No schedule was found within the limit. */
  static final int NO_SCHEDULE = 4;

  /** A fault of ours. */
  static final int FAULT = 70;

  private ExitStatus() {}
}
