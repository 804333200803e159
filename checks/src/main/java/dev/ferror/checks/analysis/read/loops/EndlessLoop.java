package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A loop with no way out.
 *
 * @param read a call in it that keeps giving its end value
 * @param onFallbacks whether that call is a failed sticky wrapper's
 * @param isCounted whether it would end after as many rounds as {@code read} gave, too late
 */
public record EndlessLoop(
    Tree loop, Tree read, @Nullable Tree stream, boolean onFallbacks, boolean isCounted) {}
