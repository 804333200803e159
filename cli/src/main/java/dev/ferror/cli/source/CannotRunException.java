package dev.ferror.cli.source;

/** Ends a run. The message is written for the user, who sees no stack trace. */
public final class CannotRunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotRunException(String message) {
    super(message);
  }

  public CannotRunException(String message, Throwable cause) {
    super(message, cause);
  }
}
