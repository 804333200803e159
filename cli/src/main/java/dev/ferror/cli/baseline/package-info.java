/** Applies baselines to a run's findings, and keeps them up to date. */
@NullMarked
package dev.ferror.cli.baseline;

import org.jspecify.annotations.NullMarked;
