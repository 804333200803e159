/** Finds errors that are recorded or caught and then never looked at. */
@NullMarked
package dev.ferror.checks.analysis.write.swallowed;

import org.jspecify.annotations.NullMarked;
