/**
 * What every analysis asks about a program: where a stream comes from, what a callee does, and what
 * kind of code a body is.
 */
@NullMarked
package dev.ferror.checks.facts;

import org.jspecify.annotations.NullMarked;
