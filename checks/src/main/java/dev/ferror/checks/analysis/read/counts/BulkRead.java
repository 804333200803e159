package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Tag;
import org.jspecify.annotations.Nullable;

/** What became of the count of one bulk read, over all paths. It also tags that count. */
final class BulkRead implements Tag {
  final Call call;
  final ReadKind kind;

  /** Whether some path makes the read without knowing that data waits. */
  boolean unguarded;

  /** Whether some path knows that data waits, but not that all that is asked for does. */
  boolean thinlyGuarded;

  /** Whether some path asks for more than nothing. */
  boolean asksForSome;

  /** Whether the count is found to be less than was asked for. */
  boolean fallsShort;

  /** Whether a path throws after that. */
  boolean failsWhenShort;

  /** Whether a path reads on after that. */
  boolean retried;

  /** Whether some path goes on to read the same stream. */
  boolean followed;

  /** Whether some path goes on to a read that throws at the end of input. */
  boolean followedByThrowing;

  /** Whether the buffer is asked for a number of bytes that the code chose. */
  boolean takesFixedBytes;

  /** A use of the whole array after the loop around the read has met the end of input. */
  @Nullable Tree paddedUse;

  boolean testedForEof;
  boolean used;
  boolean returned;

  /** Whether the count goes to a call together with a buffer. */
  boolean usedAsLength;

  /** Whether a loop goes on until the buffer is full, which covers short reads but not the end. */
  boolean repeatedUntilFull;

  /** Whether the method returns with its caller's array partly filled. */
  boolean leftToCaller;

  /** Whether a flip kept the count as the buffer's limit. */
  boolean flipped;

  /** Whether a rewind lost the count, so that what remains in the buffer tells nothing. */
  boolean rewound;

  @Nullable Tree bufferUse;
  AssumedLengths.@Nullable Sized sizedBuffer;

  BulkRead(Call call, ReadKind kind) {
    this.call = call;
    this.kind = kind;
  }

  void noteBufferUse(Tree use) {
    if (bufferUse == null) {
      bufferUse = use;
    }
  }

  boolean isIgnored() {
    return !testedForEof && !isCounted();
  }

  boolean awaitsUse() {
    return testedForEof && !isCounted() && bufferUse == null;
  }

  boolean isCounted() {
    return used || returned;
  }
}
