package io.gridhull;

/**
 * A file or option that cannot be used as given. The message is written for the user, with one
 * fault on each line.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
