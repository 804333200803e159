package dev.ferror.checks.eof;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A mistake that takes effect on some path.
 *
 * @param becomes the data that the end of input turns into, where that is one known number
 * @param defeatedTest a later test for the end of input that sees the narrowed value instead
 */
public record EofFinding(Mistake mistake, @Nullable Long becomes, @Nullable Tree defeatedTest) {}
