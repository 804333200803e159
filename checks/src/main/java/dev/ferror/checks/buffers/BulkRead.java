package dev.ferror.checks.buffers;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.streams.ReadKind;
import org.jspecify.annotations.Nullable;

/** What became of the count of one bulk read, over all paths. It also tags that count. */
final class BulkRead implements Tag {
  final Call call;
  final ReadKind kind;

  /** Whether some path makes the read without knowing that data waits. */
  boolean unguarded;

  boolean testedForEof;
  boolean used;
  boolean returned;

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
