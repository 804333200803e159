/** Findings as text, HTML, SARIF and the formats of CI servers. */
@NullMarked
package dev.ferror.cli.report;

import org.jspecify.annotations.NullMarked;
