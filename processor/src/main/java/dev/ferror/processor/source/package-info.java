/** Writes a wrapper's model as Java source. */
@NullMarked
package dev.ferror.processor.source;

import org.jspecify.annotations.NullMarked;
