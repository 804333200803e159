/** Follows what a failed read or write leaves behind, past a handler that only logs. */
@NullMarked
package dev.ferror.checks.analysis.partial;

import org.jspecify.annotations.NullMarked;
