/** Ferror's Error Prone checks. Their names and options are public API; their classes are not. */
@NullMarked
package dev.ferror.checks;

import org.jspecify.annotations.NullMarked;
