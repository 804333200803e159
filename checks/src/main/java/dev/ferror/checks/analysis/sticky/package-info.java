/**
 * Follows sticky wrappers. Each call that can fail splits the path. On the failed one the wrapper
 * gives its real fallbacks, and the analysis sees what the code does with them and with the error.
 */
@NullMarked
package dev.ferror.checks.analysis.sticky;

import org.jspecify.annotations.NullMarked;
