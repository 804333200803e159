package dev.ferror.checks.analysis.write;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.StableTests;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Follows output wrappers, and what each of them still holds. */
final class FlushTracker implements Analysis {

  /** The fact that a wrapper holds data. */
  record Buffered(Layer layer) implements Tag {}

  /** The fact that a wrapper still held data when that was needed under it. */
  record Missed(Layer layer, Unflushed.Loss loss, Tree at) implements Tag {}

  private static final Set<String> ENDS_LINE = Set.of("println", "printf", "format");
  private static final Set<String> CHECKS_STICKY_STATE = Set.of("error", "throwIfError");

  /** The first write that reaches each wrapper. */
  final Map<Layer, Tree> writes = new HashMap<>();

  /** The wrappers that some path flushes. */
  final Set<Layer> flushed = new HashSet<>();

  /** The wrappers that some path finishes, closes or hands over. */
  final Set<Layer> settled = new HashSet<>();

  /** For each sticky writer, all that share its state. A check of one flushes them all. */
  private final Map<Layer, Set<Layer>> sharing = new HashMap<>();

  private final Program program;

  private final Body body;
  private final Layers wrappers;

  FlushTracker(Program program, Body body) {
    this.body = body;
    this.wrappers = new Layers(program);
    this.program = program;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)
        || StableTests.apply(program, call, state, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(afterFailure(state));
    Model model = StickyOutputs.model(program, call);
    if (call.operand(state, Call.RECEIVER).tag() instanceof Layer layer) {
      if (model.has(Effect.IS_OPEN)) {
        outcomes.returns(state, Value.of(true));
        return;
      }
      State after = invoke(call, model, layer, missAtCommit(call, state));
      if (layer.holds() == Layer.Holds.UNTIL_COMMIT && call.name().equals("asOutputStream")) {
        // Whoever gets the view can write, but cannot commit.
        outcomes.returnsUnknown(write(layer, call.tree(), after));
        return;
      }
      // out.append(a).append(b)
      boolean chains = program.isA(call.resultType(), "java.io.Flushable");
      outcomes.returns(
          after, chains ? call.operand(after, Call.RECEIVER) : Value.unknown(call.resultType()));
      return;
    }
    Layer made = wrappers.wrap(call, model, state);
    if (made != null) {
      boolean isFollowed = made.holds() == Layer.Holds.UNTIL_FINISH || joinState(made, call, state);
      outcomes.returns(state, isFollowed ? Value.NON_NULL.tagged(made) : Value.NON_NULL);
      return;
    }
    State after = useBase(call, model, missAtCommit(call, state));
    for (int position = 0; position < call.arguments().size(); position++) {
      if (call.operand(after, position).tag() instanceof Layer layer) {
        after =
            switch (Treatments.of(program, call, position)) {
              case IGNORES -> after;
              case WRITES -> writeLine(layer, call.tree(), after);
              case FLUSHES -> flushShared(layer, write(layer, call.tree(), after));
              case TAKES_OVER ->
                  isOnlyLent(layer, call, position)
                      ? flush(layer, write(layer, call.tree(), after))
                      : abandon(layer, after);
            };
      }
    }
    outcomes.returnsUnknown(after);
  }

  /** Notes whose state a new writer shares. False if code out of sight may flush it by that. */
  private boolean joinState(Layer made, Call call, State state) {
    if (call.arguments().size() != 2 || !program.isSticky(Nodes.type(call.arguments().get(1)))) {
      return true;
    }
    if (!(call.operand(state, 1).tag() instanceof Layer other)) {
      return made.holds() == Layer.Holds.UNTIL_COMMIT;
    }
    Set<Layer> writers = sharing.computeIfAbsent(other, first -> new HashSet<>(Set.of(first)));
    writers.add(made);
    sharing.put(made, writers);
    return true;
  }

  private State flushShared(Layer checked, State state) {
    State after = state;
    for (Layer writer : sharing.getOrDefault(checked, Set.of(checked))) {
      after = flush(writer, after);
    }
    return after;
  }

  private State invoke(Call call, Model model, Layer layer, State before) {
    boolean checks =
        program.isSticky(call.receiverType())
            && (CHECKS_STICKY_STATE.contains(call.name()) || isClose(call, model));
    State state = checks ? flushShared(layer, before) : before;
    if (program.isSticky(call.receiverType()) && call.name().equals("attempt")) {
      return abandon(layer, state);
    }
    if (model.has(Effect.FINISHES)) {
      settled.add(layer);
      return write(layer, call.tree(), state).without(new Buffered(layer)::equals);
    }
    if (isClose(call, model)) {
      State closed = missOuter(layer, call, state);
      return layer.holds() == Layer.Holds.UNTIL_COMMIT ? closed : empty(layer, closed);
    }
    if (model.has(Effect.FLUSHES)) {
      return flush(layer, state);
    }
    if (!model.has(Effect.WRITES_TO, Call.RECEIVER)) {
      return state;
    }
    return ENDS_LINE.contains(call.name())
        ? writeLine(layer, call.tree(), state)
        : write(layer, call.tree(), state);
  }

  /** A write that may end a line, and so make a printer flush. */
  private State writeLine(Layer layer, Tree write, State state) {
    State written = write(layer, write, state);
    return layer.holds() == Layer.Holds.UNTIL_LINE ? flush(layer, written) : written;
  }

  private static boolean isClose(Call call, Model model) {
    return call.name().equals("close") || model.has(Effect.CLOSES, Call.RECEIVER);
  }

  private State write(Layer outermost, Tree write, State state) {
    State after = state;
    for (Layer layer : outermost.chain()) {
      if (layer.holds() != Layer.Holds.NOTHING) {
        writes.putIfAbsent(layer, write);
        after = after.with(new Buffered(layer));
      }
    }
    return after;
  }

  private State flush(Layer outermost, State state) {
    List<Layer> chain = outermost.chain();
    flushed.addAll(chain);
    return state.without(
        fact ->
            fact instanceof Buffered held
                && (held.layer().holds() == Layer.Holds.UNTIL_FLUSH
                    || held.layer().holds() == Layer.Holds.UNTIL_LINE)
                && chain.contains(held.layer()));
  }

  private State empty(Layer outermost, State state) {
    List<Layer> chain = outermost.chain();
    settled.addAll(chain);
    return state.without(fact -> fact instanceof Buffered held && chain.contains(held.layer()));
  }

  /** Other code may flush the wrapper from now on. */
  private State abandon(Layer outermost, State state) {
    List<Layer> chain = outermost.chain();
    Set<Layer> given = new HashSet<>(chain);
    sharing.getOrDefault(outermost, Set.of()).stream()
        .filter(writer -> writer.holds() == Layer.Holds.UNTIL_FLUSH)
        .forEach(given::add);
    return empty(outermost, flushShared(outermost, state))
        .retag(tag -> given.contains(tag) ? null : tag);
  }

  private static State missOuter(Layer closed, Call close, State state) {
    return miss(
        layer -> !layer.equals(closed) && layer.chain().contains(closed),
        Unflushed.Loss.BASE_CLOSED,
        close,
        state);
  }

  private State missAtCommit(Call call, State state) {
    VarSymbol writer = Nodes.variable(call.receiver());
    if (writer == null || !call.name().equals("commit")) {
      return state;
    }
    // A commit flushes the writers of its state, but finishes none.
    Predicate<Layer> isAbove =
        layer ->
            (layer.holds() == Layer.Holds.UNTIL_FINISH
                    || !program.isSticky(Nodes.type(layer.made())))
                && writer.equals(StickyOutputs.writerUnder(program, layer.made()));
    return miss(isAbove, Unflushed.Loss.COMMITTED, call, state);
  }

  private State useBase(Call call, Model model, State state) {
    VarSymbol stream = Nodes.variable(call.receiver() == null ? call.tree() : call.receiver());
    if (stream == null) {
      return state;
    }
    if (model.has(Effect.GIVES_CONTENT)) {
      // Code that empties the sink again after a reset() takes its output in pieces.
      State inPieces =
          state.without(
              fact ->
                  fact instanceof Missed missed
                      && missed.loss() == Unflushed.Loss.CONTENT_TAKEN
                      && stream.equals(missed.layer().base())
                      && isReset(stream));
      return miss(
          layer -> stream.equals(layer.base()), Unflushed.Loss.CONTENT_TAKEN, call, inPieces);
    }
    return isClose(call, model)
            && !Origin.of(program, call.receiver()).isInMemory()
            && !program.models().is(stream.type, Effect.IN_MEMORY)
        ? miss(layer -> stream.equals(layer.base()), Unflushed.Loss.BASE_CLOSED, call, state)
        : state;
  }

  private boolean isReset(VarSymbol stream) {
    return body.calls().stream()
        .anyMatch(
            call -> call.name().equals("reset") && stream.equals(Nodes.variable(call.receiver())));
  }

  private static State miss(Predicate<Layer> above, Unflushed.Loss loss, Call at, State state) {
    State after = state;
    for (Buffered held : state.facts(Buffered.class)) {
      if (above.test(held.layer())) {
        after = after.without(held::equals).with(new Missed(held.layer(), loss, at.tree()));
      }
    }
    return after;
  }

  /** Once something has failed, nobody counts on the output. */
  private static State afterFailure(State state) {
    return state.without(fact -> true).retag(tag -> null);
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    return afterFailure(state);
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (use == Use.DEREFERENCE || !(value.tag() instanceof Layer layer)) {
      return state;
    }
    boolean isHandedIn = layer.made().equals(body.declaration());
    boolean onlyWrites =
        use == Use.CAPTURE
            ? wrappers.onlyWritesNow(where, body)
            : use == Use.FIELD && isHandedIn && wrappers.isWriteOnly(Nodes.variable(where));
    return onlyWrites ? writeLine(layer, where, state) : abandon(layer, state);
  }

  /** In {@code if (buffered != out) buffered.flush()}, a wrapper made here is not the stream. */
  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    boolean same = Objects.equals(comparison.value().tag(), comparison.other().tag());
    return comparison.operator() == Operator.EQUAL && !same ? null : state;
  }

  @Override
  public @Nullable State typeTested(Value value, Type type, boolean matches, State state) {
    Type made = value.tag() instanceof Layer layer ? Nodes.type(layer.made()) : null;
    boolean isKnown = made != null && made.hasTag(TypeTag.CLASS);
    return isKnown && !matches && program.types().isSubtype(made, type) ? null : state;
  }

  /**
   * Code out of sight may flush a compressor, but this body shows that finishing it is its own job.
   */
  private boolean isOnlyLent(Layer layer, Call call, int position) {
    VarSymbol compressor = Nodes.variable(call.expression(position));
    return layer.holds() == Layer.Holds.UNTIL_FINISH
        && compressor != null
        && !call.isNew()
        && !program.isCloseable(call.resultType())
        && program.model(call).isEmpty()
        && program.dispatch().bodies(call).isEmpty()
        && !call.name().contains("lose")
        && (compressor.getKind() == ElementKind.RESOURCE_VARIABLE
            || body.calls().stream()
                .anyMatch(
                    one ->
                        one.name().equals("close")
                            && compressor.equals(Nodes.variable(one.receiver()))));
  }
}
