package io.gridhull.bench;

import java.util.List;

/**
 * One measured run. A figure that is not known is NaN.
 *
 * @param seconds the whole process, start-up and writing included
 * @param solveSeconds what the solution file reports
 * @param faults what the verifier or the known answers say against the result
 */
record BenchRow(
    String file,
    double targetGap,
    String command,
    String status,
    double seconds,
    double cpuSeconds,
    double peakMb,
    double solveSeconds,
    double cost,
    double bound,
    double gap,
    List<String> faults) {

  /** Returns whether the run ended short of its gap, so that it needs at least its time. */
  boolean wasStopped() {
    return !status.equals("optimal")
        && !command.contains("--window")
        && !command.startsWith("simulate");
  }
}
