/** Finds connections that are read with no limit on the wait. */
@NullMarked
package dev.ferror.checks.analysis.read.timeouts;

import org.jspecify.annotations.NullMarked;
