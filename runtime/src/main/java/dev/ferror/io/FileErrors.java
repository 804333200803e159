package dev.ferror.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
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

  /** Restates an error about a temporary file as one about the file that the caller knows. */
  static IOException renaming(Path file, FileSystemException error) {
    IOException named;
    if (error instanceof NoSuchFileException) {
      named = new NoSuchFileException(file.toString(), null, "its folder does not exist");
    } else if (error instanceof AccessDeniedException) {
      named = new AccessDeniedException(file.toString(), null, "its folder is not writable");
    } else {
      named = new FileSystemException(file.toString(), null, error.getReason());
    }
    named.initCause(error);
    return named;
  }
}
