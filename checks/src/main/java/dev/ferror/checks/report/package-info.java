/** Runs the analyses once for all checks, and turns what they find into words. */
@NullMarked
package dev.ferror.checks.report;

import org.jspecify.annotations.NullMarked;
