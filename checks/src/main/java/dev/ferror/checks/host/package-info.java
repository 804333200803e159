/**
 * What the checks tell a program that embeds the compiler, beyond Error Prone's descriptions.
 * Internal to Ferror.
 */
@NullMarked
package dev.ferror.checks.host;

import org.jspecify.annotations.NullMarked;
