package dev.ferror.checks.errors;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows only the path on which every other call succeeds, lets the close of a file's output fail
 * there, and sees whether the body still ends as if all were well.
 */
final class CloseTracker implements Analysis {
  /** The fact that an output was closed already, so that a second close cannot fail. */
  private record Closed(Object output) implements Tag {}

  /** The fact that a close is failing, and no handler has seen it yet. */
  private record Failing(Tree close) implements Tag {}

  /** The fact that a close failed and the failure went no further. */
  record Swallowed(SwallowedError error) implements Tag {}

  private static final Pattern LOGS =
      Pattern.compile("(log|warn|debug|trace|info|error|fine|severe|print).*|.*(Log|Warning)");

  private final Program program;
  private final Predicate<Tree> isFileOutput;
  private final BiFunction<Call, Integer, SwallowedError.@Nullable Kind> swallowers;

  CloseTracker(
      Program program,
      Predicate<Tree> isFileOutput,
      BiFunction<Call, Integer, SwallowedError.@Nullable Kind> swallowers) {
    this.program = program;
    this.isFileOutput = isFileOutput;
    this.swallowers = swallowers;
  }

  static boolean isClose(Call call) {
    return call.arguments().isEmpty()
        && call.method() != null
        && call.method().name.contentEquals("close");
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    State after = state;
    Tree output = call.receiver() == null ? call.tree() : call.receiver();
    if (isClose(call)
        && !call.isOnThis()
        && isOpenOutput(output, call.operand(state, Call.RECEIVER), state)) {
      after = closed(output, state);
      if (state.facts(Swallowed.class).isEmpty()) {
        outcomes.raisesDeclared(after.with(new Failing(call.tree())));
      }
    }
    for (int position = 0; position < call.arguments().size(); position++) {
      ExpressionTree argument = Nodes.bare(call.arguments().get(position));
      if (isOpenOutput(argument, call.operand(state, position), after)) {
        SwallowedError.Kind kind = swallowers.apply(call, position);
        if (kind != null && after.facts(Swallowed.class).isEmpty()) {
          outcomes.returnsUnknown(
              closed(argument, after).with(new Swallowed(new SwallowedError(kind, call.tree()))));
        }
        after = kind != null || call.name().startsWith("close") ? closed(argument, after) : after;
      }
    }
    outcomes.returnsUnknown(after);
  }

  private boolean isOpenOutput(Tree output, Value value, State state) {
    VarSymbol variable = Nodes.variable(output);
    return !value.isNull()
        && variable != null
        && !state.has(new Closed(variable))
        && isFileOutput.test(output);
  }

  /** Closing a wrapper closes what is under it. */
  private State closed(Tree output, State state) {
    State after = state;
    Deque<VarSymbol> waiting = new ArrayDeque<>();
    Optional.ofNullable(Nodes.variable(output)).ifPresent(waiting::add);
    while (!waiting.isEmpty()) {
      VarSymbol variable = waiting.remove();
      if (!after.has(new Closed(variable))) {
        after = after.with(new Closed(variable));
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
    return state.without(new Closed(variable)::equals);
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    State after = state.without(Failing.class::isInstance);
    for (Failing failing : state.facts(Failing.class)) {
      if (onlyCloses(statement) && onlyLogs(handler.getBlock())) {
        boolean silent = handler.getBlock().getStatements().isEmpty();
        SwallowedError.Kind kind =
            silent ? SwallowedError.Kind.CLOSE_IGNORED : SwallowedError.Kind.CLOSE_ONLY_LOGGED;
        after = after.with(new Swallowed(new SwallowedError(kind, failing.close())));
      }
    }
    return after;
  }

  /** A handler that the writes share is the method's policy for all failures, not an oversight. */
  private static boolean onlyCloses(TryTree statement) {
    Predicate<Call> writes =
        call -> !call.exceptions().isEmpty() && !isClose(call) && !call.name().equals("flush");
    return statement.getResources().isEmpty()
        && !Nodes.any(statement.getBlock(), tree -> Call.is(tree, writes));
  }

  private boolean onlyLogs(@Nullable StatementTree statement) {
    if (statement instanceof BlockTree block) {
      return block.getStatements().stream().allMatch(this::onlyLogs);
    }
    if (statement instanceof IfTree branch) {
      return onlyLogs(branch.getThenStatement()) && onlyLogs(branch.getElseStatement());
    }
    if (statement instanceof ExpressionStatementTree single) {
      return Call.is(
          single.getExpression(),
          call -> program.model(call).has(Effect.LOGS) || LOGS.matcher(call.name()).matches());
    }
    return statement == null || statement instanceof EmptyStatementTree;
  }
}
