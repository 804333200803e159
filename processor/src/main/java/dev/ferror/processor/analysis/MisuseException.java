package dev.ferror.processor.analysis;

import static java.util.Objects.requireNonNull;

/** Says what is wrong with the element being read, and how to mend it. */
final class MisuseException extends Exception {
  private static final long serialVersionUID = 1;

  MisuseException(String message) {
    super(message);
  }

  String advice() {
    return requireNonNull(getMessage());
  }
}
