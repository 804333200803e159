/**
 * Turns what an analysis says of a mistake, and the facts around it, into a priority and its
 * reason.
 */
@NullMarked
package dev.ferror.checks.rank;

import org.jspecify.annotations.NullMarked;
