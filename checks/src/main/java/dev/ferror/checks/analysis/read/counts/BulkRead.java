package dev.ferror.checks.analysis.read.counts;

import com.google.common.collect.ImmutableList;
import com.google.common.graph.Traverser;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Tag;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What became of one bulk read, over all paths. */
final class BulkRead {
  /** What some path has done. */
  enum Seen {
    /** It makes the read without knowing that data waits. */
    UNGUARDED,
    /** It knows that data waits, but not that all that is asked for does. */
    THINLY_GUARDED,
    COUNT_USED,
    COUNT_RETURNED,

    COUNT_TESTED_FOR_END,
    /** The count goes to a call together with a buffer. */
    COUNT_USED_AS_LENGTH,
    /** The count is found to be less than was asked for. */
    FALLS_SHORT,
    FAILS_WHEN_SHORT,
    RETRIES_WHEN_SHORT,
    /** A loop goes on until the buffer is full, which covers short reads but not the end. */
    REPEATS_UNTIL_FULL,
    /** The method throws before it reads again. */
    REJECTS,
    /** The method returns before it reads again. */
    ENDS_UNREAD,
    /** The next read throws at the end of input. */
    THEN_THROWING_READ,
    /** The next read does not. */
    THEN_QUIET_READ,
    /** The method returns with its caller's array partly filled. */
    LEAVES_BUFFER_TO_CALLER,
    /** A ByteBuffer is asked for a number of bytes that the code chose. */
    TAKES_FIXED_BYTES,
    /** A flip keeps the count as the buffer's limit. */
    FLIPS,
    /** A rewind loses the count, so that what remains in the buffer tells nothing. */
    REWINDS,
    /** The buffer is as long as its file says that it is. */
    HAS_FILE_LENGTH
  }

  /** Tags the count of a read. */
  record Count(BulkRead read) implements Tag {}

  final Call call;
  final ReadKind kind;

  /** The skips and fills that come next on some path, and so pass an end on unnoticed. */
  final Set<BulkRead> successors = new HashSet<>();

  @Nullable Tree bufferUse;

  /** A use of the whole array after the loop around the read has met the end of input. */
  @Nullable Tree paddedUse;

  AssumedLengths.@Nullable Sized sizedBuffer;

  private final Set<Seen> seen = EnumSet.noneOf(Seen.class);

  BulkRead(Call call, ReadKind kind) {
    this.call = call;
    this.kind = kind;
  }

  void note(Seen what) {
    seen.add(what);
  }

  void noteIf(boolean happens, Seen what) {
    if (happens) {
      note(what);
    }
  }

  boolean has(Seen what) {
    return seen.contains(what);
  }

  void noteBufferUse(Tree use) {
    if (bufferUse == null) {
      bufferUse = use;
    }
  }

  boolean isIgnored() {
    return !has(Seen.COUNT_TESTED_FOR_END) && !isCounted();
  }

  boolean awaitsUse() {
    return has(Seen.COUNT_TESTED_FOR_END) && !isCounted() && bufferUse == null;
  }

  boolean isCounted() {
    return has(Seen.COUNT_USED) || has(Seen.COUNT_RETURNED);
  }

  /** Whether every path goes on to a read that throws at the end; after a skip, to any read. */
  boolean isCheckedByLaterRead() {
    List<BulkRead> all =
        ImmutableList.copyOf(
            Traverser.<BulkRead>forGraph(one -> one.successors).breadthFirst(this));
    return all.stream().noneMatch(one -> one.has(Seen.ENDS_UNREAD))
        && (kind == ReadKind.SKIP || all.stream().noneMatch(one -> one.has(Seen.THEN_QUIET_READ)))
        && all.stream()
            .anyMatch(one -> one.has(Seen.THEN_THROWING_READ) || one.has(Seen.THEN_QUIET_READ));
  }
}
