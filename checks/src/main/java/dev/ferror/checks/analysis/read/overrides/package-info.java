/** Holds a stream's own read methods to what their callers count on. */
@NullMarked
package dev.ferror.checks.analysis.read.overrides;

import org.jspecify.annotations.NullMarked;
