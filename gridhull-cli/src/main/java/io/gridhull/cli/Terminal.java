package io.gridhull.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;

/** The two streams of a command. Whatever passes through here is harmless to a terminal. */
final class Terminal {
  private static final int MOST_WARNINGS = 20;

  private final PrintWriter out;
  private final PrintWriter err;

  private Terminal(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  static Terminal of(CommandSpec command) {
    return new Terminal(command.commandLine().getOut(), command.commandLine().getErr());
  }

  /**
   * Returns whether a person reads standard output. The Unix launcher knows. That of Windows does
   * not, and leaves it to Java, which has a console if standard input and output are both one.
   */
  @SuppressWarnings("SystemConsoleNull")
  static boolean outputIsInteractive() {
    String said = System.getProperty("gridhull.stdout.terminal", "false");
    return said.equals("true") || (said.equals("console") && System.console() != null);
  }

  /** Returns whether standard error is a terminal that can redraw a line. */
  static boolean errorIsInteractive() {
    return Boolean.getBoolean("gridhull.stderr.terminal");
  }

  /** Prints one line of results on standard output. */
  void print(String line) {
    out.println(safe(line));
  }

  /** Prints one line on standard error. */
  void note(String line) {
    err.println(safe(line));
  }

  /** Prints the first few warnings on standard error, and how many more there are. */
  void warn(List<String> warnings) {
    warnings.stream().limit(MOST_WARNINGS).forEach(warning -> note("Warning: " + warning));
    if (warnings.size() > MOST_WARNINGS) {
      note("Warning: and " + (warnings.size() - MOST_WARNINGS) + " more.");
    }
  }

  /** Prints a message of one or more lines on standard error. */
  void error(String message) {
    ("Error: " + message).lines().forEach(this::note);
  }

  /**
   * Replaces the current line of an interactive standard error. It is cut off, as a line that
   * wrapped could not be replaced.
   */
  void redraw(String line) {
    err.print("\r\033[K\033[?7l" + safe(line) + "\033[?7h");
    err.flush();
  }

  /** Returns text with its control and direction characters spelt out. */
  static String safe(String text) {
    var safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            safe.append(format("\\u%04x", (int) c));
        default -> safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Formats numbers in the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns an amount of money to the cent, or a dash if it is not finite. */
  static String dollars(double amount) {
    return Double.isFinite(amount) ? format("%,.2f", Math.abs(amount) < 0.005 ? 0 : amount) : "-";
  }

  /** Returns a share as a percentage, or a dash if it is not finite. */
  static String percent(double share) {
    return Double.isFinite(share) ? format("%.4f%%", 100 * share) : "-";
  }
}
