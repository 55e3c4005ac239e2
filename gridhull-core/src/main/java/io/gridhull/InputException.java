package io.gridhull;

/**
 * A file or option that cannot be used as given. The message is written for the user, with one
 * fault on each line.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the file or option, the value and the remedy. */
  public InputException(String message) {
    super(message);
  }

  /** Takes such a message, and the fault behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
