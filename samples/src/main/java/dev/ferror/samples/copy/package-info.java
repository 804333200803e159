/** A file copy on two generated wrappers that share one error state. */
@NullMarked
package dev.ferror.samples.copy;

import org.jspecify.annotations.NullMarked;
