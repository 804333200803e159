/** Findings as text, SARIF and baselines. */
@NullMarked
package dev.ferror.cli.report;

import org.jspecify.annotations.NullMarked;
