/**
 * What every analysis may ask about the compilation: bodies, definitions, annotations and models.
 */
@NullMarked
package dev.ferror.checks.program;

import org.jspecify.annotations.NullMarked;
