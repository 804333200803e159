/**
 * Mends leaks. {@link dev.ferror.checks.fixes.leaks.LeakFixes} tries each shape of fix in turn. A
 * shape that does not fit, or would leave the code untidy, gives up with {@code NoFix}.
 */
@NullMarked
package dev.ferror.checks.fixes.leaks;

import org.jspecify.annotations.NullMarked;
