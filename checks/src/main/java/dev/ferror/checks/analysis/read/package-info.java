/** What the read analyses share: which calls read, which stream they read, and what helpers do. */
@NullMarked
package dev.ferror.checks.analysis.read;

import org.jspecify.annotations.NullMarked;
