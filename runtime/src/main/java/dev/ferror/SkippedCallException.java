package dev.ferror;

/**
 * Tells of a call that met an error which the caller already had. The error itself may be in
 * flight, and try-with-resources cannot suppress an exception into itself.
 */
final class SkippedCallException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  SkippedCallException(Throwable error) {
    super("a call was skipped, since clearError() was not called after " + error, error);
  }
}
