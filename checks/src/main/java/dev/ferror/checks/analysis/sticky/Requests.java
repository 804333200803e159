package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the reads that wait for a peer while a {@code ByteWriter} holds what the peer waits for.
 */
public final class Requests {
  /** A read that waits for the reply to a write that is still buffered. */
  public record Unsent(Tree read, Tree write) {}

  /** The fact that something for a peer is in the buffer. */
  private record Held(VarSymbol peer, Call write) implements Tag {}

  /** The fact that the peer spoke first. */
  private record Heard(VarSymbol peer) implements Tag {}

  private static final int MAX_DEPTH = 8;
  private static final Pattern READS =
      Pattern.compile("read(?!y).*|skip.*|peek|atEnd|repeat|slice");
  private static final Set<String> FLUSHES =
      Set.of("flush", "close", "tryClose", "commit", "error", "throwIfError", "asOutputStream");

  private final Program program;
  private final Makers makers;
  private final Reach reads;
  private final Reach writes;
  private final Reach flushes;

  public Requests(Program program) {
    this.program = program;
    this.makers = program.shared(Wrappers.class, Wrappers::new).makers;
    this.reads = new Reach(program, call -> READS.matcher(call.name()).matches());
    this.writes =
        new Reach(program, call -> program.model(call).has(Effect.WRITES_TO, Call.RECEIVER));
    this.flushes = new Reach(program, this::mayFlush);
  }

  private boolean mayFlush(Call call) {
    return program.isSticky(call.receiverType())
        ? FLUSHES.contains(call.name())
        : Wrappers.involvesWrapper(program, call) && program.sources().body(call.method()) == null;
  }

  public boolean appliesTo(Body body) {
    return body.calls().stream().anyMatch(call -> peerOf(call, /* ofWriter= */ true) != null);
  }

  public Collection<Unsent> find(Body body) {
    Map<Tree, Unsent> found = new LinkedHashMap<>();
    if (appliesTo(body)) {
      program.interpreter(body, new Tracker(found), new Budget()).run(State.empty());
    }
    return found.values();
  }

  private final class Tracker implements Analysis {
    private final Map<Tree, Unsent> found;

    Tracker(Map<Tree, Unsent> found) {
      this.found = found;
    }

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      if (!Guards.apply(program, call, state, outcomes)) {
        outcomes.raisesDeclaredIfHandled(sent(state));
        outcomes.returnsUnknown(flushes.from(call) ? sent(state) : write(call, read(call, state)));
      }
    }

    private State read(Call call, State state) {
      VarSymbol peer = reads.from(call) ? peerOf(call, /* ofWriter= */ false) : null;
      if (peer == null) {
        return state;
      }
      Held held = Failure.only(Held.class, state);
      // A server may write an answer while it reads the request, but lines go turn by turn.
      if (held != null
          && held.peer().equals(peer)
          && (!state.has(new Heard(peer)) || held.write().name().equals("writeLine"))) {
        found.putIfAbsent(held.write().tree(), new Unsent(call.tree(), held.write().tree()));
        return sent(state).with(new Heard(peer));
      }
      return state.with(new Heard(peer));
    }

    private State write(Call call, State state) {
      VarSymbol peer = writes.from(call) ? peerOf(call, /* ofWriter= */ true) : null;
      return peer == null ? state : Failure.replacing(new Held(peer, call), state);
    }

    @Override
    public State use(Use use, Tree where, Value value, State state) {
      return use == Use.CAPTURE && Nodes.any(where, this::namesFlush) ? sent(state) : state;
    }

    private boolean namesFlush(Tree tree) {
      return tree instanceof MemberReferenceTree reference
          ? FLUSHES.contains(reference.getName().toString())
          : Call.is(tree, flushes::from);
    }

    private State sent(State state) {
      return state.without(Held.class::isInstance);
    }
  }

  /**
   * The socket or process behind a call's {@code ByteWriter}, or else behind its other operands.
   */
  private @Nullable VarSymbol peerOf(Call call, boolean ofWriter) {
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      ExpressionTree operand = call.expression(position);
      if (program.isCloseable(Nodes.type(operand))
          && program.isA(Nodes.type(operand), SafeCalls.WRITER) == ofWriter) {
        VarSymbol peer = peerBehind(operand, 0);
        if (peer != null) {
          return peer;
        }
      }
    }
    return null;
  }

  private @Nullable VarSymbol peerBehind(@Nullable ExpressionTree stream, int depth) {
    if (stream == null || depth > MAX_DEPTH) {
      return null;
    }
    Call call = Call.at(Nodes.bare(stream));
    if (call == null) {
      return peerBehind(makers.onlyValueOf(Nodes.variable(stream)), depth + 1);
    }
    if (program.model(call).has(Effect.REMOTE)) {
      return Nodes.variable(call.receiver());
    }
    boolean wraps = !call.hasReceiver() && !call.arguments().isEmpty();
    return peerBehind(wraps ? call.arguments().get(0) : call.receiver(), depth + 1);
  }
}
