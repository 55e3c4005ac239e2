package io.gridhull.bench;

/**
 * Cases that are run in the same two ways.
 *
 * @param files a glob under the data folder, or a name that {@link GeneratedCases} knows
 * @param tested the command and options of the way under test
 * @param baseline those of the way it is compared with; empty if there is none
 */
record Group(
    String files,
    double gap,
    String tested,
    double limitSeconds,
    String baseline,
    double baselineLimitSeconds) {

  /** Returns a group that is solved with default options and has no baseline. */
  static Group of(String files, double gap, double limitSeconds) {
    return new Group(files, gap, "solve", limitSeconds, "", 0);
  }

  Group by(String command) {
    return new Group(files, gap, command, limitSeconds, baseline, baselineLimitSeconds);
  }

  Group against(String command, double seconds) {
    return new Group(files, gap, tested, limitSeconds, command, seconds);
  }
}
