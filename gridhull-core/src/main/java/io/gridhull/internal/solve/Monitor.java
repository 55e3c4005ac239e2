package io.gridhull.internal.solve;

import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.run.StageReport;

/** Follows a solve and may end it. Every call comes on the thread that asked for the solve. */
public interface Monitor {
  /** Is asked many times a second; true ends the solve with the best schedule so far. */
  boolean isCancelled();

  /** Returns whether the solve should end: it is cancelled, or its caller is interrupted. */
  default boolean wantsEnd() {
    return isCancelled() || Thread.currentThread().isInterrupted();
  }

  /** Hears how far the first schedule of a long horizon has come. */
  default void swept(int stepsDone, int steps) {}

  /** Hears that a stage of the search has ended. */
  default void finished(StageReport stage) {}

  /** Hears of a better bound or cost for the whole case. */
  default void improved(Milestone milestone) {}

  /**
   * Hears that a window is finished.
   *
   * @param number counted from 1
   * @param gap the gap within the window, or NaN if an earlier run had finished it
   */
  default void finishedWindow(int number, int windows, double gap) {}

  /**
   * Hears how far work on a long horizon has come.
   *
   * @param where a date or a step, or what is being done
   * @param share of that work which is done, or NaN
   */
  default void reached(String where, double share) {}
}
