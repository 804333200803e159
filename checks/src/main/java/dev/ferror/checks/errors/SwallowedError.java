package dev.ferror.checks.errors;

import com.sun.source.tree.Tree;

/**
 * A failure to write a file that nobody learns of.
 *
 * @param call the call that opens the printer, or that closes the output
 */
public record SwallowedError(Kind kind, Tree call) {
  /** How it is lost. */
  public enum Kind {
    PRINTER_NEVER_ASKED,
    CLOSE_IGNORED,
    CLOSE_ONLY_LOGGED
  }
}
