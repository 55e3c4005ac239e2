package io.gridhull.cli;

import io.gridhull.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a plain message and an exit status. */
final class Failures {
  /** Made beforehand, as there may be no memory left to make it in. */
  static final String OUT_OF_MEMORY =
      "Out of memory: the case needs more than the "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB that Java may use. Raise the limit, as in GRIDHULL_JAVA_OPTS=-Xmx16g, or solve a"
          + " smaller case.";

  private Failures() {}

  static int usage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    var terminal = Terminal.of(command.getCommandSpec());
    if (fault instanceof UnmatchedArgumentException unmatched) {
      boolean isCommand = command.getParent() == null && !unmatched.isUnknownOption();
      terminal.error(
          isCommand
              ? "Unknown command: '" + unmatched.getUnmatched().get(0) + "'"
              : String.valueOf(fault.getMessage()));
      if (!unmatched.getSuggestions().isEmpty()) {
        terminal.note("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
      }
    } else {
      terminal.error(String.valueOf(fault.getMessage()));
    }
    terminal.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  static int report(Throwable fault, Terminal terminal) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        terminal.error(OUT_OF_MEMORY);
        return ExitStatus.FAULT;
      }
    }
    if (fault instanceof FileSystemException file && file.getReason() == null) {
      // Its message is only the path.
      String reason =
          fault instanceof AccessDeniedException
              ? "permission is denied"
              : fault instanceof NoSuchFileException
                  ? "there is no such file"
                  : "it cannot be used";
      terminal.error(file.getFile() + ": " + reason + "; check the path.");
      return ExitStatus.BAD_INPUT;
    }
    if (fault instanceof InputException
        || fault instanceof IOException
        || fault instanceof UncheckedIOException) {
      terminal.error(Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
      return ExitStatus.BAD_INPUT;
    }
    terminal.error(
        fault instanceof UnsatisfiedLinkError
            ? String.valueOf(fault.getMessage())
            : "Gridhull failed, through no fault of your input: "
                + fault
                + "\nPlease report it, with the output under GRIDHULL_JAVA_OPTS=-Dgridhull.trace=true.");
    if (Boolean.getBoolean("gridhull.trace")) {
      fault.printStackTrace(System.err);
    }
    return ExitStatus.FAULT;
  }
}
