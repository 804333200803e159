/** The in-process compiler driver that {@code check} and {@code lsp} share. */
@NullMarked
package dev.ferror.cli.compile;

import org.jspecify.annotations.NullMarked;
