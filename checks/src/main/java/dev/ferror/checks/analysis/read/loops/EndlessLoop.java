package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;

/**
 * A loop with no way out.
 *
 * @param read a call in it that keeps giving its end value
 * @param onFallbacks whether that call is a failed sticky wrapper's
 */
public record EndlessLoop(StatementTree loop, Tree read, boolean onFallbacks) {}
