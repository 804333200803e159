package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Expectations;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;

/** Decides which of a body's bulk reads are mistakes, from what its paths did with them. */
final class Verdicts {
  private static final Set<String> POSITIONS =
      Set.of("position", "getPosition", "getFilePointer", "getStreamPosition", "tell");

  private static final Set<String> SIZES =
      Set.of("size", "getSize", "length", "getLength", "available");

  private final Program program;
  private final Body body;
  private final Supplies supplies;
  private final Requests requests;
  private final BufferUses uses;

  Verdicts(Program program, Body body, Supplies supplies) {
    this.program = program;
    this.body = body;
    this.supplies = supplies;
    this.requests = new Requests(program);
    this.uses = new BufferUses(program, body);
  }

  void judge(BulkRead read, Supplies.Shortfall shortfall, List<BufferFinding> findings) {
    Call call = read.call;
    boolean mayBeShort = read.unguarded || (read.thinlyGuarded && read.bufferUse != null);
    if (shortfall == Supplies.Shortfall.NEVER || !read.asksForSome || !mayBeShort) {
      return;
    }
    boolean anyTime = shortfall == Supplies.Shortfall.ANY_TIME;
    if (anyTime && takesShortfallForEnd(read)) {
      findings.add(BufferFinding.at(BufferFinding.Kind.SHORTFALL_TAKEN_FOR_END, call));
    }
    // A file that is as long as it said ends early only if it shrinks.
    if (read.paddedUse != null && !hasOwnLength(call)) {
      findings.add(new BufferFinding(BufferFinding.Kind.PADDED_AT_END, call, read.paddedUse, null));
    }
    if (read.isCounted()
        || (uses.isProbe(requests.buffer(call)) && (!anyTime || onlySniffs(read)))
        || (!anyTime && (readsBackOwnFile(call) || (read.flipped && hasOwnLength(call))))) {
      return;
    }
    // What available() has promised does come; the size of such a buffer is the mistake.
    boolean isPromised = read.sizedBuffer != null && read.sizedBuffer.amount().isAvailable();
    if (read.isIgnored() && !isPromised && !isHarmlessToIgnore(read, anyTime)) {
      Tree parent = body.parent(call.tree());
      boolean stored = parent instanceof VariableTree || parent instanceof AssignmentTree;
      findings.add(
          BufferFinding.at(
              stored ? BufferFinding.Kind.COUNT_NEVER_USED : BufferFinding.Kind.COUNT_DROPPED,
              call));
    }
    Tree use = read.bufferUse == null && read.leftToCaller ? call.tree() : read.bufferUse;
    if (read.testedForEof
        && use != null
        && !read.repeatedUntilFull
        && !requests.isForOne(call)
        && (anyTime || isInLoop(call))
        && supplies.ofOwn(call, read.kind) == Supplies.Shortfall.ANY_TIME) {
      findings.add(new BufferFinding(BufferFinding.Kind.BUFFER_TAKEN_AS_FULL, call, use, null));
    }
    AssumedLengths.Sized sized = read.sizedBuffer;
    if (sized != null && !sized.amount().isAvailable() && read.kind == ReadKind.COUNT) {
      findings.add(
          new BufferFinding(
              anyTime || readsText(call)
                  ? BufferFinding.Kind.SIZED_BY_FILE_LENGTH
                  : BufferFinding.Kind.SIZED_BY_PLAIN_FILE,
              call,
              sized.allocation(),
              sized.amount().call()));
    }
  }

  /** A file may have fewer chars than bytes. */
  private boolean readsText(Call read) {
    return program.isA(read.receiverType(), "java.io.Reader");
  }

  private boolean isInLoop(Call read) {
    return body.loopAround(read.tree()) != null;
  }

  /** A method that answers whether a signature is there, and rejects nothing itself. */
  private boolean onlySniffs(BulkRead read) {
    return read.isIgnored()
        && !Nodes.hasTag(body.resultType(), TypeTag.VOID)
        && !body.isConstructor()
        && !Nodes.any(
            body.code(),
            tree ->
                tree instanceof JCTree.JCThrow refusal
                    && refusal.pos > ((JCTree) read.call.tree()).pos
                    && body.enclosing(refusal, CatchTree.class::isInstance) == null);
  }

  /** A class that writes the file in its field knows how much of it there is. */
  private boolean readsBackOwnFile(Call read) {
    VarSymbol file = Nodes.variable(read.receiver());
    if (file == null || file.getKind() == ElementKind.PARAMETER) {
      return false;
    }
    List<Call> calls =
        Nodes.isField(file)
            ? program.sources().bodiesAround(file).stream()
                .flatMap(one -> one.calls().stream())
                .toList()
            : body.calls().subList(0, Math.max(0, body.calls().indexOf(read)));
    return file.isPrivate() == Nodes.isField(file)
        && calls.stream()
            .anyMatch(
                call ->
                    call.name().equals("write") && file.equals(Nodes.variable(call.receiver())));
  }

  private boolean takesShortfallForEnd(BulkRead read) {
    // Code that gives its caller one chunk, or a channel that does not block, expects to be short.

    boolean expectsIt =
        read.returned
            || (read.usedAsLength && !isInLoop(read.call))
            || program.isA(read.call.receiverType(), "java.nio.channels.SelectableChannel");
    return read.kind == ReadKind.COUNT
        && read.fallsShort
        && !read.retried
        && (read.failsWhenShort || !expectsIt)
        && !requests.isForOne(read.call);
  }

  private boolean hasOwnLength(Call read) {
    VarSymbol array = Views.buffer(requests.buffer(read));
    return array != null && mentionsFileLength(array, 0);
  }

  private boolean mentionsFileLength(VarSymbol variable, int hops) {
    return hops < 3
        && program.sources().definitions(variable).of(variable).stream()
            .anyMatch(
                value ->
                    Nodes.any(
                        value,
                        tree ->
                            Call.is(tree, this::givesOwnLength)
                                || (Nodes.symbol(tree) instanceof VarSymbol from
                                    && mentionsFileLength(from, hops + 1))));
  }

  /** What a peer announces is no length of its own. */
  private boolean givesOwnLength(Call call) {
    Model model = program.model(call);
    return (model.has(Effect.FILE_LENGTH) && !model.has(Effect.AWAITS_PEER))
        || model.has(Effect.AVAILABLE);
  }

  private boolean isHarmlessToIgnore(BulkRead read, boolean anyTime) {
    Call call = read.call;
    if (Expectations.isExpectedToThrow(program, call, body)
        || isAssured(call)
        || isCheckedByPosition(call)
        || isRepeatedByOwnField(call)
        || (!anyTime && asksOwnStreamForItsSize(read))) {
      return true;
    }
    if (read.kind == ReadKind.SKIP) {
      WholeSkips whole = new WholeSkips(program, body);
      if (whole.isCheckedByNextRead(read) || whole.isOwnLoop(call)) {
        return true;
      }
      // After reset(), a skip goes over what has been read before. And only the next read can
      // tell that a skip has met the end.
      return followsRewind(call)
          || (!anyTime
              && (read.followedByThrowing
                  || supplies.seeks(call, call.receiver())
                  || supplies.ofOwn(call, read.kind) != Supplies.Shortfall.ANY_TIME));
    }
    // In "channel.read(data.buf()); data.flip()", the buffer is inside another object.
    if (read.flipped || isFollowedBy(call, next -> next.name().equals("flip"))) {
      return !read.takesFixedBytes && !read.repeatedUntilFull;
    }
    // Unless it puts the next read in the wrong place, nobody misses what nobody looks at.
    return uses.isScrap(requests.buffer(call)) && !(anyTime && read.followed);
  }

  /** A stream of the project's that fills each request has all that its entry or it says it has. */
  private boolean asksOwnStreamForItsSize(BulkRead read) {
    ExpressionTree length = requests.length(read.call);
    VarSymbol local = Nodes.variable(length);
    List<ExpressionTree> values =
        local != null
            ? program.sources().definitions(local).of(local)
            : length == null ? List.of() : List.of(length);
    return values.size() == 1
        && Call.is(Nodes.bare(values.get(0)), size -> SIZES.contains(size.name()))
        && supplies.ofOwn(read.call, read.kind) != Supplies.Shortfall.ANY_TIME;
  }

  /** In {@code if (!in.ensure(n)) throw ...; in.skip(n)}, the project's stream vouches for n. */
  private boolean isAssured(Call read) {
    VarSymbol amount = Nodes.variable(requests.length(read));
    if (amount == null || read.receiver() == null) {
      return false;
    }
    for (Call call : body.calls()) {
      if (call.equals(read)) {
        return false;
      }
      boolean isOwnQuestion =
          call.receiver() != null
              && Ended.streamOf(call).equals(Ended.streamOf(read))
              && program.sources().body(call.method()) != null
              && !call.name().startsWith("read")
              && ReadKind.of(program, call) == null;
      boolean isAsked =
          Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
              && call.arguments().stream().anyMatch(a -> amount.equals(Nodes.variable(a)));
      if (isOwnQuestion
          && (isAsked || program.sources().definitions(amount).of(amount).contains(call.tree()))) {
        return true;
      }
    }
    return false;
  }

  /** In {@code while (left > 0) skip(left)}, the callee keeps the count in a field. */
  private boolean isRepeatedByOwnField(Call read) {
    Tree loop = body.enclosing(read.tree(), tree -> Nodes.loopCondition(tree) != null);
    Tree condition = loop == null ? null : Nodes.loopCondition(loop);
    return condition != null
        && !Collections.disjoint(
            Nodes.namedIn(condition), program.sources().fieldsAssignedBy(read.method()));
  }

  /** In {@code if (in.position() != start + length) ...}, the position stands in for the count. */
  private boolean isCheckedByPosition(Call read) {
    return body.calls().stream()
        .skip(body.calls().indexOf(read) + 1L)
        .anyMatch(
            call ->
                POSITIONS.contains(call.name())
                    && isOnStreamOf(read, call)
                    && body.parent(call.tree()) instanceof BinaryTree test
                    && test.getKind() == Tree.Kind.NOT_EQUAL_TO);
  }

  /** Whether the last call on a skip's stream, other skips aside, is one like {@code reset()}. */
  private boolean followsRewind(Call skip) {
    for (int i = body.calls().indexOf(skip) - 1; i >= 0; i--) {
      Call earlier = body.calls().get(i);
      if (isOnStreamOf(skip, earlier) && ReadKind.of(program, earlier) != ReadKind.SKIP) {
        return program.model(earlier).has(Effect.REWINDS);
      }
    }
    return false;
  }

  private static boolean isOnStreamOf(Call read, Call other) {
    return Ended.streamOf(other).equals(Ended.streamOf(read));
  }

  /** Whether the statement just after a read's is a call that passes a test. */
  private boolean isFollowedBy(Call read, Predicate<Call> test) {
    Tree statement = body.parent(read.tree());
    if (statement == null || !(body.parent(statement) instanceof BlockTree block)) {
      return false;
    }
    int index = block.getStatements().indexOf(statement) + 1;
    return index < block.getStatements().size()
        && block.getStatements().get(index) instanceof ExpressionStatementTree neighbour
        && Call.is(neighbour.getExpression(), test);
  }
}
