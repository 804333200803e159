/** What becomes of a ranked finding: it is suppressed, accepted, held back or reported. */
@NullMarked
package dev.ferror.checks.output;

import org.jspecify.annotations.NullMarked;
