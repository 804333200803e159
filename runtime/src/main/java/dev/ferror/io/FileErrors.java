package dev.ferror.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Adds the file's name to errors such as "Is a directory", which the JDK leaves without one. */
final class FileErrors {
  private FileErrors() {}

  /** Subclasses pass unchanged, since callers catch them by type. */
  static IOException naming(Path file, IOException error) {
    if (error.getClass() != IOException.class) {
      return error;
    }
    IOException named = new FileSystemException(file.toString(), null, error.getMessage());
    named.initCause(error);
    return named;
  }
}
