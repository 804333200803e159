package dev.ferror.checks.analysis.write;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Data that stays in a wrapper.
 *
 * @param wrapper the call that made the wrapper
 * @param write a call that writes to it
 * @param tooLate the call that closes the stream under it or takes its bytes; null at the exit
 */
public record Unflushed(Tree wrapper, Needs needs, Tree write, Loss loss, @Nullable Tree tooLate) {
  /** The call that is missing. */
  public enum Needs {
    FLUSH,
    FINISH,
    COMMIT
  }

  /** When the data is found to be missing. */
  public enum Loss {
    METHOD_ENDS,
    BASE_CLOSED,
    CONTENT_TAKEN,
    /** The {@code ByteWriter} under it is committed. */
    COMMITTED,
    /** A read waits for the reply to it. */
    REPLY_AWAITED
  }
}
