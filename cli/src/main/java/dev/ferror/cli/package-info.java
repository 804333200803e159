/** The {@code ferror} command. Nothing in this package or below it is an API. */
@NullMarked
package dev.ferror.cli;

import org.jspecify.annotations.NullMarked;
