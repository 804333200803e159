package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.Tree;
import dev.ferror.checks.rank.Harm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mistake that takes effect on some path.
 *
 * @param becomes the data that the end of input turns into, where that is one known number
 * @param defeatedTest a later test for the end of input that sees the narrowed value instead
 * @param allInBody every mistake in the body, for the fix
 */
public record EofFinding(
    Mistake mistake,
    @Nullable Long becomes,
    @Nullable Tree defeatedTest,
    List<Mistake> allInBody,
    Harm harm) {}
