/** Runs each loop with every read at the end of input, to see whether it can still end. */
@NullMarked
package dev.ferror.checks.analysis.read.loops;

import org.jspecify.annotations.NullMarked;
