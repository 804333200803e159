package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.read.counts.BufferFinding.Kind;
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.Collections;
import java.util.List;

/** Decides which of a body's bulk reads are mistakes, from what its paths did with them. */
final class CountMistakes {
  private final Program program;
  private final Body body;
  private final Shortfalls shortfalls;
  private final Requests requests;
  private final BufferUses uses;
  private final List<BufferFinding> findings;

  CountMistakes(Program program, Body body, Shortfalls shortfalls, List<BufferFinding> findings) {
    this.program = program;
    this.body = body;
    this.shortfalls = shortfalls;
    this.requests = new Requests(program);
    this.uses = new BufferUses(program, body);
    this.findings = findings;
  }

  void judge(BulkRead read, Shortfall shortfall) {
    Call call = read.call;
    if (program.model(call).has(Effect.READS_ARRAY)) {
      if (new AnnouncedLengths(program).isUnchecked(call, body)) {
        add(Kind.ANNOUNCED_LENGTH_UNCHECKED, read, call.tree(), Shortfall.AT_END);
      }
      return;
    }
    boolean mayBeShort =
        read.has(Seen.UNGUARDED) || (read.has(Seen.THINLY_GUARDED) && read.bufferUse != null);
    if (shortfall == Shortfall.NEVER || !mayBeShort) {
      return;
    }
    boolean anyTime = shortfall == Shortfall.ANY_TIME;
    if (anyTime && takesShortfallForEnd(read)) {
      add(Kind.SHORTFALL_TAKEN_FOR_END, read, call.tree(), shortfall);
    }
    // A file that is as long as it said ends early only if it shrinks.
    if (read.paddedUse != null && !read.has(Seen.HAS_FILE_LENGTH)) {
      add(Kind.PADDED_AT_END, read, read.paddedUse, Shortfall.AT_END);
    }
    if (read.isCounted()) {
      return;
    }
    AssumedLengths.Sized sized = read.sizedBuffer;
    // What available() has promised does come; the size of such a buffer is the mistake.
    boolean isPromised = sized != null && sized.amount().isAvailable();
    if (read.isIgnored() && !isPromised && !needsNoCount(read, anyTime)) {
      Tree parent = body.parent(call.tree());
      boolean stored = parent instanceof VariableTree || parent instanceof AssignmentTree;
      add(stored ? Kind.COUNT_NEVER_USED : Kind.COUNT_DROPPED, read, call.tree(), shortfall);
    }
    Tree use =
        read.bufferUse == null && read.has(Seen.LEAVES_BUFFER_TO_CALLER)
            ? call.tree()
            : read.bufferUse;
    if (read.has(Seen.COUNT_TESTED_FOR_END)
        && use != null
        && !read.has(Seen.REPEATS_UNTIL_FULL)
        && !requests.isForOne(call)
        && (anyTime || isInLoop(call))
        && shortfalls.ofOwn(call, read.kind, body) == Shortfall.ANY_TIME) {
      add(Kind.BUFFER_TAKEN_AS_FULL, read, use, shortfall);
    }
    if (sized != null && !isPromised && read.kind == ReadKind.COUNT) {
      // A file may have fewer chars than bytes. Otherwise it fills the buffer unless it changes.
      boolean isPlain = !anyTime && !program.isA(call.receiverType(), "java.io.Reader");
      Trigger trigger = isPlain ? Trigger.OTHER_FAILURE : Trigger.SHORT_TRANSFER;
      findings.add(
          new BufferFinding(
              Kind.SIZED_BY_FILE_LENGTH,
              call,
              sized.allocation(),
              sized.amount().call(),
              new Harm(trigger, Impact.WRONG_DATA, Reads.stream(program, call))));
    }
  }

  private void add(Kind kind, BulkRead read, Tree use, Shortfall shortfall) {
    boolean anyTime = shortfall == Shortfall.ANY_TIME;
    Trigger trigger = anyTime ? Trigger.SHORT_TRANSFER : Trigger.BAD_INPUT;
    Impact impact = Impact.WRONG_DATA;
    if (kind == Kind.SHORTFALL_TAKEN_FOR_END) {
      impact = read.has(Seen.FAILS_WHEN_SHORT) ? Impact.WRONG_EXCEPTION : impact;
    } else if (uses.isProbe(requests.buffer(read.call)) && !(anyTime && read.has(Seen.REJECTS))) {
      impact = Impact.SIGNATURE_MISSED;
    } else if (uses.isScrap(requests.buffer(read.call))
        && Origin.of(program, read.call.receiver()).isFrom(Source.CONSOLE)) {
      impact = Impact.WAITS_FOR_KEY;
    } else if (kind == Kind.BUFFER_TAKEN_AS_FULL) {
      // The last round of a copy loop is short whatever the stream is.
      trigger = isInLoop(read.call) ? Trigger.ORDINARY_PATH : trigger;
    } else if (meetsEndLater(read, anyTime)) {
      impact = Impact.LATER_READ_NOTICES;
    }
    Harm harm = new Harm(trigger, impact, Reads.stream(program, read.call));
    findings.add(new BufferFinding(kind, read.call, use, null, harm));
  }

  private boolean meetsEndLater(BulkRead read, boolean anyTime) {
    if (read.kind != ReadKind.SKIP) {
      return !anyTime && read.isCheckedByLaterRead();
    }
    return !anyTime || (shortfalls.loops(read.call) && read.isCheckedByLaterRead());
  }

  private boolean isInLoop(Call read) {
    return body.loopAround(read.tree()) != null;
  }

  private boolean takesShortfallForEnd(BulkRead read) {
    // Code that gives its caller one chunk, or a channel that does not block, expects to be short.
    boolean expectsIt =
        read.has(Seen.COUNT_RETURNED)
            || (read.has(Seen.COUNT_USED_AS_LENGTH) && !isInLoop(read.call))
            || program.isA(read.call.receiverType(), "java.nio.channels.SelectableChannel");
    return read.kind == ReadKind.COUNT
        && read.has(Seen.FALLS_SHORT)
        && !read.has(Seen.RETRIES_WHEN_SHORT)
        && (read.has(Seen.FAILS_WHEN_SHORT) || !expectsIt)
        && !requests.isForOne(read.call);
  }

  /** Whether a position, a limit or a field keeps what the count would say. */
  private boolean needsNoCount(BulkRead read, boolean anyTime) {
    if (read.has(Seen.FLIPS)) {
      return (!read.has(Seen.TAKES_FIXED_BYTES) && !read.has(Seen.REPEATS_UNTIL_FULL))
          || (!anyTime && read.has(Seen.HAS_FILE_LENGTH));
    }
    return (read.kind == ReadKind.SKIP && shortfalls.seeks(read.call))
        || isRepeatedByOwnField(read.call);
  }

  /** In {@code while (left > 0) skip(left)}, the callee keeps the count in a field. */
  private boolean isRepeatedByOwnField(Call read) {
    Tree loop = body.enclosing(read.tree(), tree -> Nodes.loopCondition(tree) != null);
    Tree condition = loop == null ? null : Nodes.loopCondition(loop);
    return condition != null
        && !Collections.disjoint(
            Nodes.namedIn(condition), program.sources().fieldsAssignedBy(read.method()));
  }
}
