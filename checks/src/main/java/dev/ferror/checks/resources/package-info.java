/** Follows each resource from where it is opened to where it is closed, handed over or lost. */
@NullMarked
package dev.ferror.checks.resources;

import org.jspecify.annotations.NullMarked;
