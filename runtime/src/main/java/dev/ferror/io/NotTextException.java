package dev.ferror.io;

import java.nio.charset.CharacterCodingException;

/** The JDK's type for undecodable bytes, with a message that can say where they are. */
final class NotTextException extends CharacterCodingException {
  private static final long serialVersionUID = 1L;

  private final String message;

  NotTextException(String message) {
    this.message = message;
  }

  @Override
  public String getMessage() {
    return message;
  }
}
