package dev.ferror.processor.model;

/** Which closeable interface a wrapper implements. */
public enum Closing {
  NONE,
  AUTO_CLOSEABLE,
  CLOSEABLE
}
