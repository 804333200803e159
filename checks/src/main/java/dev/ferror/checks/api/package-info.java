/** Writes the model file of a library from its sources, for {@code ferror models}. */
@NullMarked
package dev.ferror.checks.api;

import org.jspecify.annotations.NullMarked;
