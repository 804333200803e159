/** Reads and validates annotated interfaces, through {@code javax.lang.model} alone. */
@NullMarked
package dev.ferror.processor.analysis;

import org.jspecify.annotations.NullMarked;
