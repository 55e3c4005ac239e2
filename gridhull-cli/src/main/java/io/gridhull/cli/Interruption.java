package io.gridhull.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Ctrl-C and SIGTERM. They end the process at once, unless the command asks to wind down. */
final class Interruption {
  private static final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
  private static volatile boolean watched;
  private static volatile boolean signalled;

  private Interruption() {}

  /** Returns whether a signal has come. From now on, the process waits for the command to end. */
  static BooleanSupplier watch() {
    watched = true;
    return () -> signalled;
  }

  /** Starts to listen. The process must then end through {@link #exit}. */
  static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interruption::windDown, "gridhull-signal"));
    Long parent = Long.getLong("gridhull.parent");
    if (parent != null) {
      var watcher = new Thread(() -> follow(parent), "gridhull-parent");
      watcher.setDaemon(true);
      watcher.start();
    }
  }

  /**
   * Acts as on a signal when the program that runs this one ends, or writes to standard input. It
   * polls, since a thread that is blocked in reading delays Java's exit.
   */
  private static void follow(long parent) {
    Optional<ProcessHandle> handle = ProcessHandle.of(parent);
    try {
      // A parent that has ended counts as alive until it is reaped, but its children get another.
      Optional<ProcessHandle> direct = ProcessHandle.current().parent();
      while (System.in.available() == 0
          && handle.map(ProcessHandle::isAlive).orElse(false)
          && ProcessHandle.current().parent().equals(direct)) {
        Thread.sleep(100);
      }
    } catch (IOException | InterruptedException e) {
      // The pipe has gone with the parent.
    }
    System.exit(130);
  }

  private static void windDown() {
    if (watched && !exitStatus.isDone()) {
      signalled = true;
      Runtime.getRuntime().halt(exitStatus.join());
    }
  }

  static void exit(int status) {
    exitStatus.complete(status);
    try {
      System.exit(status);
    } finally {
      Runtime.getRuntime().halt(status); // An orderly exit needs memory.
    }
  }
}
