/** Applies the fixes of findings until none is left. */
@NullMarked
package dev.ferror.cli.fix;

import org.jspecify.annotations.NullMarked;
