package io.gridhull.cli;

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
