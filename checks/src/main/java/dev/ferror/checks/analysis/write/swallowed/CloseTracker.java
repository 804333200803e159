package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows only the path on which every other call succeeds, lets the close of an output fail there,
 * and sees whether the body still ends as if all were well.
 */
final class CloseTracker implements Analysis {
  /** The fact that an output was closed already, so that a second close cannot fail. */
  private record Closed(Object output) implements Tag {}

  /** The fact that an output was flushed or finished, and not used since. */
  private record Delivered(Object output) implements Tag {}

  /** The fact that a close is failing, and no handler has seen it yet. */
  private record Failing(Tree close) implements Tag {}

  /** The fact that something else has failed, after which a quiet close is right. */
  private record GivenUp() implements Tag {}

  /** The fact that a close failed and the failure went no further. */
  record Swallowed(SwallowedError error) implements Tag {}

  private final Program program;
  private final Outputs outputs;
  private final Predicate<Tree> isWatched;
  private final BiFunction<Call, Integer, SwallowedError.@Nullable Kind> swallowers;

  CloseTracker(
      Program program,
      Outputs outputs,
      Predicate<Tree> isWatched,
      BiFunction<Call, Integer, SwallowedError.@Nullable Kind> swallowers) {
    this.program = program;
    this.outputs = outputs;
    this.isWatched = isWatched;
    this.swallowers = swallowers;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    State after = state;
    Tree output = Callees.of(program).closedBy(call);
    if (output != null) {
      after = wrapsOutput(output) ? closed(output, state) : state;
      VarSymbol variable = Nodes.variable(output);
      if (variable != null
          && isOpenOutput(output, state.get(variable), state)
          && state.facts(Swallowed.class).isEmpty()) {
        outcomes.raisesDeclared(after.with(new Failing(call.tree())));
      }
    } else {
      after = used(call, state);
    }
    for (int position = 0; position < call.arguments().size(); position++) {
      ExpressionTree argument = Nodes.bare(call.arguments().get(position));
      if (isOpenOutput(argument, call.operand(state, position), after)) {
        SwallowedError.Kind kind = swallowers.apply(call, position);
        if (kind != null && after.facts(Swallowed.class).isEmpty()) {
          outcomes.returnsUnknown(
              closed(argument, after).with(new Swallowed(new SwallowedError(kind, call.tree()))));
        }
        if (kind != null || call.name().startsWith("close")) {
          after = closed(argument, after);
        } else if (outputs.flushSuffices(argument) && outputs.isFlushedBy(call, position)) {
          after = withAllUnder(argument, Delivered::new, after);
        }
      }
    }
    boolean isMade =
        program.isCloseable(call.resultType()) && Callees.of(program).behind(call).isNew();
    outcomes.returns(after, isMade ? Value.NON_NULL : Value.unknown(call.resultType()));
  }

  private boolean isOpenOutput(Tree output, Value value, State state) {
    VarSymbol variable = Nodes.variable(output);
    return !value.isNull()
        && variable != null
        && !state.has(new GivenUp())
        && !state.has(new Closed(variable))
        && !state.has(new Delivered(variable))
        && isWatched.test(output);
  }

  private boolean wrapsOutput(Tree closed) {
    return isWatched.test(closed) || program.isA(Nodes.type(closed), "java.io.Flushable");
  }

  private State used(Call call, State state) {
    ExpressionTree receiver = call.receiver();
    VarSymbol variable = Nodes.variable(receiver);
    if (receiver == null || variable == null || !program.isA(variable.type, "java.io.Flushable")) {
      return state;
    }
    boolean delivers =
        call.name().equals("flush")
            ? outputs.flushSuffices(receiver)
            : call.name().equals("finish") && !outputs.writesFile(receiver);
    return delivers
        ? withAllUnder(receiver, Delivered::new, state)
        : state.without(new Delivered(variable)::equals);
  }

  /** Closing a wrapper closes what is under it. */
  private State closed(Tree output, State state) {
    return withAllUnder(output, Closed::new, state);
  }

  private State withAllUnder(Tree output, Function<Object, Tag> fact, State state) {
    State after = state;
    Deque<VarSymbol> waiting = new ArrayDeque<>();
    Optional.ofNullable(Nodes.variable(output)).ifPresent(waiting::add);
    while (!waiting.isEmpty()) {
      VarSymbol variable = waiting.remove();
      if (!after.has(fact.apply(variable))) {
        after = after.with(fact.apply(variable));
        for (ExpressionTree value : program.sources().definitions(variable).of(variable)) {
          for (Object named : Nodes.namedIn(value)) {
            if (named instanceof VarSymbol inner && program.isCloseable(inner.type)) {
              waiting.add(inner);
            }
          }
        }
      }
    }
    return after;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    return state.without(new Closed(variable)::equals).without(new Delivered(variable)::equals);
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    if (state.facts(Failing.class).isEmpty()) {
      return state.with(new GivenUp());
    }
    State after = state.without(Failing.class::isInstance);
    for (Failing failing : state.facts(Failing.class)) {
      if (Handlers.onlyCloses(program, statement)
          && Handlers.onlyLogs(program, handler.getBlock())) {
        boolean silent = handler.getBlock().getStatements().isEmpty();
        SwallowedError.Kind kind =
            silent ? SwallowedError.Kind.CLOSE_IGNORED : SwallowedError.Kind.CLOSE_ONLY_LOGGED;
        after = after.with(new Swallowed(new SwallowedError(kind, failing.close())));
      }
    }
    return after;
  }
}
