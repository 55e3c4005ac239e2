package io.gridhull.cli;

import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.StageReport;
import io.gridhull.internal.solve.Monitor;
import java.util.function.BooleanSupplier;

/** Shows a solve on standard error: one line redrawn on a terminal, else a line now and then. */
final class ProgressDisplay implements Monitor, AutoCloseable {
  private static final double REDRAW_SECONDS = 0.1;
  private static final double NEWS_SECONDS = 1;
  private static final double SILENCE_SECONDS = 30;

  private final Terminal terminal;
  private final Deadline clock;
  private final BooleanSupplier interrupted;
  private final boolean live = Terminal.errorIsInteractive();
  private String state = "searching";
  private boolean hasNews;
  private String place = "";
  private double firstShare;
  private double firstSeconds;
  private double lastShare = Double.NaN;
  private boolean logsStages;
  private double shownSeconds = -NEWS_SECONDS;

  ProgressDisplay(Terminal terminal, Deadline clock, BooleanSupplier interrupted) {
    this.terminal = terminal;
    this.clock = clock;
    this.interrupted = interrupted;
  }

  @Override
  public boolean isCancelled() {
    double quiet = clock.elapsedSeconds() - shownSeconds;
    if (quiet >= (live ? REDRAW_SECONDS : hasNews ? NEWS_SECONDS : SILENCE_SECONDS)) {
      show();
    }
    return interrupted.getAsBoolean();
  }

  @Override
  public void improved(Milestone milestone) {
    state =
        Terminal.format(
            "bound %16s   cost %16s   gap %9s",
            Terminal.dollars(milestone.bound()),
            Terminal.dollars(milestone.cost()),
            Terminal.percent(milestone.gap()));
    hasNews = true;
  }

  /** Chooses whether each stage of the search gets a line. */
  ProgressDisplay logging(boolean stages) {
    logsStages = stages;
    return this;
  }

  @Override
  public void finished(StageReport stage) {
    if (logsStages) {
      if (live) {
        terminal.redraw("");
      }
      terminal.note(Terminal.format("%7.1f s   %s", clock.elapsedSeconds(), stage.line()));
    }
  }

  @Override
  public void reached(String where, double share) {
    double now = clock.elapsedSeconds();
    if (!(share >= lastShare)) {
      firstShare = share;
      firstSeconds = now;
    }
    lastShare = share;
    double left = (now - firstSeconds) * (1 - share) / (share - firstShare);
    place =
        where
            + (Double.isNaN(share) ? "" : Terminal.format("   %.0f%%", 100 * share))
            + (!(left >= 1 && Double.isFinite(left))
                ? ""
                : left < 90
                    ? Terminal.format(", about %.0f s left", left)
                    : Terminal.format(", about %.0f min left", left / 60));
    state = place;
    hasNews = true;
  }

  @Override
  public void finishedWindow(int number, int windows, double gap) {
    state =
        Terminal.format(
            "window %d of %d   %s   %s",
            number,
            windows,
            Double.isNaN(gap) ? "resumed from an earlier run" : "gap " + Terminal.percent(gap),
            place);
    if (Double.isNaN(gap)) {
      lastShare = Double.NaN;
    }
    show();
  }

  private void show() {
    shownSeconds = clock.elapsedSeconds();
    hasNews = false;
    String line = Terminal.format("%7.1f s   %s", shownSeconds, state);
    if (live) {
      terminal.redraw(line);
    } else {
      terminal.note(line);
    }
  }

  @Override
  public void close() {
    if (live) {
      terminal.redraw("");
    } else if (hasNews) {
      show();
    }
  }
}
