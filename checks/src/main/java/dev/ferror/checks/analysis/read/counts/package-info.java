/** Follows the counts of bulk reads, and the buffers that they fill. */
@NullMarked
package dev.ferror.checks.analysis.read.counts;

import org.jspecify.annotations.NullMarked;
