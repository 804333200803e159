package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.ArrayLength;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows fallbacks through the code that does not know the wrapper. */
final class FallbackFlow {
  private static final Set<String> TRUE_IF_EMPTY = Set.of("isEmpty", "isBlank");
  private static final Set<String> FALSE_IF_EMPTY =
      Set.of("isPresent", "hasNext", "hasMoreElements", "containsKey");
  private static final Set<String> SIZES = Set.of("length", "size", "count");
  private static final Set<String> MATCHES =
      Set.of("equals", "equalsIgnoreCase", "contentEquals", "startsWith", "endsWith", "contains");

  private record Question(Body helper, List<Range> arguments) {}

  private final Program program;

  /** The results that a helper can give for some arguments. None means that it throws. */
  private final Summaries<Question, List<Range>> answers = Summaries.shallow();

  FallbackFlow(Program program) {
    this.program = program;
  }

  /** Runs a call on a path with a failure. {@code plain} is its result if no fallback goes in. */
  void call(Call call, Body body, State state, Value plain, Outcomes outcomes) {
    boolean tainted = Role.anyOperand(call, state, Role::isTainted);
    Range known = tainted ? onEmpty(call, state) : null;
    List<Range> results = known != null ? List.of(known) : fromHelper(call, state);
    outcomes.raisesDeclared(state);
    if (results != null && results.isEmpty()) {
      outcomes.raises(state, program.symbols().runtimeExceptionType);
      return;
    }
    State after = state;
    boolean isAction = isAction(call, body);
    boolean takesFallback = Role.anyArgument(call, state, Role::isTainted);
    if (isAction
        && !Handlers.logs(program, call)
        && !Handlers.isClose(call)
        && (takesFallback || !Wrappers.involvesWrapper(program, call))) {
      after = Ending.did(call, takesFallback, after);
      after =
          takesFallback
              ? Failure.passedOn(holding(call.operand(state, Call.RECEIVER), after))
              : after;
    }
    if (results == null && Failure.isPending(state) && mayVet(call, isAction, state)) {
      after = after.with(Mark.VETTED);
    }
    Range range = results == null ? plain.range() : results.stream().reduce(Range::union).get();
    if (tainted && Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN) && !isAction) {
      after = tested(range, after);
    }
    Role role = tainted && Crashes.staysEmpty(program, call, state) ? Role.EMPTY : Role.DERIVED;
    outcomes.returns(
        after, Value.of(range).tagged(tainted && plain.tag() == null ? role : plain.tag()));
  }

  /** As {@code rows.isEmpty()}, {@code requireLength(bytes, 4)} or {@code fallback.add(1)} may. */
  private static boolean mayVet(Call call, boolean isAction, State state) {
    if (!isAction) {
      return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN) || SIZES.contains(call.name());
    }
    return (call.method() != null && Program.isInJdk(call.method()))
        ? Crashes.isEmpty(call.operand(state, Call.RECEIVER))
        : Role.anyArgument(call, state, Crashes::isEmpty);
  }

  /** Whether a call is made for its effect alone. */
  static boolean isAction(Call call, Body body) {
    return body.parent(call.tree()) instanceof ExpressionStatementTree
        || Nodes.hasTag(call.resultType(), TypeTag.VOID);
  }

  /** The interpreter keeps an array's length apart from the array, and only for a variable. */
  static State dereferenced(Tree array, Value value, Body body, State state) {
    Tree length = body.parent(array);
    boolean measures =
        length instanceof EnhancedForLoopTree
            || (length instanceof MemberSelectTree
                && Nodes.hasTag(Nodes.type(array), TypeTag.ARRAY));
    if (measures && !Role.FALLBACK.isOn(value) && Failure.isPending(state)) {
      return state.with(Mark.VETTED);
    }
    if (!Role.FALLBACK.isOn(value)
        || !Nodes.hasTag(Nodes.type(array), TypeTag.ARRAY)
        || !(Nodes.symbol(length) instanceof VarSymbol)
        || !(length instanceof MemberSelectTree)) {
      return state;
    }
    State after = state;
    if (body.parent(length) instanceof BinaryTree test
        && Nodes.hasTag(Nodes.type(test), TypeTag.BOOLEAN)) {
      boolean withZero =
          Stream.of(test.getLeftOperand(), test.getRightOperand())
              .anyMatch(side -> Objects.equals(Nodes.constant(side), 0));
      // Only a failure gives fewer bytes than were asked for, so "length < 4" is a check.
      after =
          withZero || body.isInLoopCondition(test)
              ? state
              : Failure.noticed(Failure.Phase.TOLD, test, state).with(Mark.COVERED);
    }
    VarSymbol variable = Nodes.variable(array);
    if (variable == null) {
      boolean isTested = Nodes.hasTag(Nodes.type(body.parent(length)), TypeTag.BOOLEAN);
      return isTested && Failure.isPending(after) ? tested(Range.ANY, after) : after;
    }
    Tag role = Failure.isPending(after) ? Role.DERIVED : null;
    return after.set(new ArrayLength(variable), Value.constant(0).tagged(role));
  }

  static State tested(Range fallback, State state) {
    State after = state.with(Mark.TESTED);
    return fallback.isConstant() ? after : after.with(Mark.GUESSED);
  }

  /** An object or array takes a fallback in. */
  static State holding(Value container, State state) {
    return container.tag() == Role.WRAPPER || container.tag() == Role.LAZY
        ? state
        : state.tag(container, Role.DERIVED);
  }

  /** A fallback is stored in a field or an array. */
  static State stored(Tree target, State state) {
    ExpressionTree owner = null;
    if (target instanceof ArrayAccessTree element) {
      owner = element.getExpression();
    } else if (target instanceof MemberSelectTree field) {
      owner = field.getExpression();
    }
    VarSymbol container = Nodes.variable(owner);
    State after = Failure.passedOn(state).with(Mark.ESCAPED);
    return container == null || after.get(container).tag() == Role.WRAPPER
        ? after
        : after.set(container, after.get(container).tagged(Role.DERIVED));
  }

  /** What an empty string, array or collection answers, as in {@code "GIF".equals(tag)}. */
  private static @Nullable Range onEmpty(Call call, State state) {
    if (call.method() == null || !Program.isInJdk(call.method())) {
      return null;
    }
    String name = call.name();
    if (MATCHES.contains(name)) {
      boolean isTest = name.contains("quals") || isEmpty(call.operand(state, Call.RECEIVER));
      boolean withEmpty =
          Stream.concat(Stream.ofNullable(call.receiver()), call.arguments().stream())
              .anyMatch(operand -> "".equals(Nodes.constant(operand)));
      long empties =
          IntStream.range(Call.RECEIVER, call.arguments().size())
              .filter(position -> isEmpty(call.operand(state, position)))
              .count();
      return isTest && empties == 1 && !withEmpty ? Range.FALSE : null;
    }
    if (!isEmpty(call.operand(state, Call.RECEIVER))) {
      return null;
    }
    if (TRUE_IF_EMPTY.contains(name)) {
      return Range.TRUE;
    }
    return FALSE_IF_EMPTY.contains(name) || SIZES.contains(name) ? Range.exactly(0) : null;
  }

  static boolean isEmpty(Value value) {
    return value.tag() == Role.FALLBACK && (value.isNull() || !value.range().isConstant());
  }

  /** Runs a helper such as {@code require(in.readInt() == MAGIC)} on what the fallback gives it. */
  private @Nullable List<Range> fromHelper(Call call, State state) {
    Body helper = call.isNew() ? null : program.sources().body(call.method());
    if (helper == null || !Role.anyArgument(call, state, value -> value.range().isConstant())) {
      return null;
    }
    List<Range> arguments = new ArrayList<>();
    for (int i = 0;
        i < call.arguments().size() && !Objects.requireNonNull(call.method()).isVarArgs();
        i++) {
      arguments.add(call.operand(state, i).range());
    }
    return answers.get(new Question(helper, arguments), budget -> run(helper, arguments, budget));
  }

  private @Nullable List<Range> run(Body helper, List<Range> arguments, Budget budget) {
    State entry = State.empty();
    for (int i = 0; i < arguments.size(); i++) {
      entry = entry.set(Objects.requireNonNull(helper.parameter(i)), Value.of(arguments.get(i)));
    }
    Analysis plain =
        (call, state, outcomes) -> {
          if (!Guards.apply(program, call, state, outcomes)) {
            outcomes.raisesDeclaredIfHandled(state);
            outcomes.returnsUnknown(state);
          }
        };
    List<Range> results =
        program.interpreter(helper, plain, budget).run(entry).stream()
            .filter(exit -> !exit.isThrow())
            .map(exit -> exit.state().top().range())
            .toList();
    // An override may give anything, but a helper that throws is there to do so.
    boolean isFinal =
        (Objects.requireNonNull(helper.method()).flags()
                & (Flags.STATIC | Flags.PRIVATE | Flags.FINAL))
            != 0;
    return isFinal || results.isEmpty() ? results : null;
  }
}
