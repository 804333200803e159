package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mistake with a bulk read, or with what a stream says of its length.
 *
 * @param read the call that reads, skips or asks
 * @param use the tree at fault: the read, the use of its buffer, or the buffer's allocation
 * @param length the call that gave a buffer its assumed length, where there is one
 */
public record BufferFinding(Kind kind, Call read, Tree use, @Nullable Tree length, Harm harm) {
  /** What is wrong. */
  public enum Kind {
    COUNT_DROPPED,
    COUNT_NEVER_USED,
    /** A loop tests one line or byte, and uses the next. */
    TESTED_VALUE_DROPPED,
    BUFFER_TAKEN_AS_FULL,
    SHORTFALL_TAKEN_FOR_END,
    /** A loop stops at the end of input, and the array is used as if it had been filled. */
    PADDED_AT_END,
    /** The array from {@code readNBytes} is taken to be as long as the input announced. */
    ANNOUNCED_LENGTH_UNCHECKED,
    SIZED_BY_AVAILABLE,
    SIZED_BY_FILE_LENGTH,

    AVAILABLE_TAKEN_FOR_END,
    AVAILABLE_SENT_AS_SIZE
  }

  /** A mistake that gives wrong data, at the call itself. */
  static BufferFinding at(Kind kind, Call call, Trigger trigger) {
    return new BufferFinding(
        kind, call, call.tree(), null, new Harm(trigger, Impact.WRONG_DATA, call.receiver()));
  }

  /** What it shares with the findings that make the same mistake with the same stream. */
  public Object series() {
    return List.of(
        kind == Kind.COUNT_NEVER_USED ? Kind.COUNT_DROPPED : kind, isSkip(), Ended.streamOf(read));
  }

  public boolean isSkip() {
    return read.name().startsWith("skip");
  }
}
