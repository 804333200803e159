/**
 * The fixes for lost ends of input and lost counts.
 *
 * <p>Where two findings need one edit, both fixes make exactly the same edit, which is applied
 * once.
 */
@NullMarked
package dev.ferror.checks.fixes.reads;

import org.jspecify.annotations.NullMarked;
