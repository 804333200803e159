package dev.ferror.checks.analysis.partial;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * The part that a failed read or write has left, and a use of it as the whole.
 *
 * @param failure the call that fails
 * @param variable what has the part, or names the file that does
 */
public record UsedPart(
    CatchTree handler,
    Call failure,
    @Nullable Tree stream,
    VarSymbol variable,
    Kind kind,
    Tree use,
    Sink sink) {
  /** What is left. */
  public enum Kind {
    /** An array that is filled in part. */
    PADDED,
    /** A text or a collection that lacks its end. */
    GATHERED,
    /**
     * Entries that are each whole, such as settings. Those that are missing matter only if all are
     * written back.
     */
    ENTRIES,
    CUT_FILE
  }

  /** What becomes of it, from the worst to the least harm. */
  public enum Sink {
    OVERWRITES,
    RETURNED,
    HANDED_ON
  }

  public Harm harm() {
    return new Harm(
        Trigger.OTHER_FAILURE,
        sink == Sink.OVERWRITES ? Impact.OVERWRITES_DATA : Impact.PART_FOR_WHOLE,
        stream);
  }
}
