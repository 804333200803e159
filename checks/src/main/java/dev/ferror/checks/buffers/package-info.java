/** Follows the counts of bulk reads, and the buffers that they fill. */
@NullMarked
package dev.ferror.checks.buffers;

import org.jspecify.annotations.NullMarked;
