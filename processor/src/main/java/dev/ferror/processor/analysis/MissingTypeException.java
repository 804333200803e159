package dev.ferror.processor.analysis;

/** Says that a type, named by the message, is unknown so far. A later round may generate it. */
public final class MissingTypeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  MissingTypeException(Object type) {
    super(type.toString().startsWith("<") ? "a type that it uses" : type.toString());
  }
}
