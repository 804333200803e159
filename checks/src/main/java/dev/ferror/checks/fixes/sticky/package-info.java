/** The fix for a sticky wrapper that is not checked last. */
@NullMarked
package dev.ferror.checks.fixes.sticky;

import org.jspecify.annotations.NullMarked;
