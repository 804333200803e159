/** Follows the value that a read gives at the end of input to where it is taken for data. */
@NullMarked
package dev.ferror.checks.analysis.read.eof;

import org.jspecify.annotations.NullMarked;
