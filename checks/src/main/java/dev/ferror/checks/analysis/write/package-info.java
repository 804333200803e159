/** Finds output that never arrives: it stays in a wrapper, or a channel takes only a part. */
@NullMarked
package dev.ferror.checks.analysis.write;

import org.jspecify.annotations.NullMarked;
