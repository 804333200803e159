package dev.ferror.checks.buffers;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import org.jspecify.annotations.Nullable;

/**
 * A mistake with a bulk read.
 *
 * @param read the call that reads or skips
 * @param use the tree at fault: the read, the use of its buffer, or the buffer's allocation
 * @param length the call that gave the assumed length, where there is one
 */
public record BufferFinding(Kind kind, Call read, Tree use, @Nullable Tree length) {
  /** What is wrong. */
  public enum Kind {
    COUNT_DROPPED,
    COUNT_NEVER_USED,
    BUFFER_TAKEN_AS_FULL,
    SIZED_BY_AVAILABLE,
    SIZED_BY_FILE_LENGTH
  }
}
