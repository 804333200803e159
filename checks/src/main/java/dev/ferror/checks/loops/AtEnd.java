package dev.ferror.checks.loops;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.ArrayLength;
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
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.streams.Eof;
import dev.ferror.checks.streams.HelperCalls;
import dev.ferror.checks.streams.NoData;
import dev.ferror.checks.streams.ReadKind;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Interprets code as it runs once input has ended and sticky wrappers have failed. Whatever might
 * end a loop in a way that cannot be followed counts as a way out.
 */
final class AtEnd implements Analysis {
  /** What has happened in this iteration. */
  enum Fact implements HelperCalls.Lasting {
    READ,
    MAY_LEAVE
  }

  /** Tags a position that each count of -1 moves further back. */
  private enum Mark implements Tag {
    DRIFTING
  }

  boolean sawWayOut;
  @Nullable Call firstRead;

  private final Program program;
  private final HelperCalls helpers;
  private final Set<VarSymbol> assigned;

  /** A stream in a variable that {@code code} assigns may be a new one each time. */
  AtEnd(Program program, HelperCalls helpers, Set<VarSymbol> assigned) {
    this.program = program;
    this.helpers = helpers;
    this.assigned = assigned;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (state.has(Fact.MAY_LEAVE)) {
      // Nothing further on this path can make the loop endless.
      sawWayOut = true;
      return;
    }
    Model model = program.model(call);
    if (model.has(Effect.EXITS) || Guards.mayReject(model, call, state)) {
      outcomes.returnsUnknown(state.with(Fact.MAY_LEAVE));
      return;
    }
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    Value known = KnownAnswers.of(model, call, state);
    MethodSymbol method = call.method();
    if (known != null) {
      outcomes.returns(state, known);
    } else if (KnownAnswers.parsesNull(call, state)) {
      outcomes.raises(state, program.typeNamed("java.lang.NumberFormatException"));
    } else if (isStreamGetter(call)) {
      outcomes.returnsUnknown(state);
    } else if (method == null || !isOnOldStreams(call)) {
      opaque(call, state, outcomes);
    } else if (model.has(Effect.PROGRESS)) {
      Progress.ask(call, state, outcomes);
    } else if (call.hasReceiver() && !call.isOnThis() && program.isSticky(call.receiverType())) {
      sticky(call, method, model, state, outcomes);
    } else if (!read(call, model, state, outcomes) && !follow(call, state, outcomes)) {
      opaque(call, state, outcomes);
    }
  }

  private boolean isOnOldStreams(Call call) {
    ExpressionTree receiver = call.receiver();
    return (receiver == null || isOld(receiver))
        && call.arguments().stream().allMatch(a -> !program.isCloseable(Nodes.type(a)) || isOld(a));
  }

  private boolean isOld(ExpressionTree expression) {
    ExpressionTree tree = Nodes.bare(expression);
    if (tree instanceof MemberSelectTree field
        && Nodes.variable(tree) == null
        && !Nodes.isThis(tree)) {
      return isOld(field.getExpression());
    }
    if (Call.is(tree, this::isStreamGetter)) {
      return true;
    }
    VarSymbol variable = Nodes.variable(tree);
    return Nodes.isThis(tree) || (variable != null && !assigned.contains(variable));
  }

  /** A socket or a process gives the same stream each time. */
  private boolean isStreamGetter(Call call) {
    Model model = program.model(call);
    return model.has(Effect.REMOTE)
        && !model.has(Effect.OPENS)
        && call.receiver() != null
        && isOld(call.receiver());
  }

  private boolean read(Call call, Model model, State state, Outcomes outcomes) {
    if (model.has(Effect.AVAILABLE) || model.has(Effect.AT_END)) {
      outcomes.returns(state, Value.of(model.has(Effect.AT_END)));
      return true;
    }
    if (KnownAnswers.readsIntoNewArray(program, call)) {
      outcomes.returns(noteRead(call, passEof(call, state)), KnownAnswers.EMPTY);
      return true;
    }
    ReadKind kind = ReadKind.of(program, call);
    if (kind == null) {
      return false;
    }
    State after = noteRead(call, passEof(call, state));
    if (kind != ReadKind.THROWING) {
      outcomes.returns(after, marked(kind.atEnd(call.tree())));
      return true;
    }
    outcomes.raises(after, program.typeNamed("java.io.EOFException"));
    return true;
  }

  private void sticky(Call call, MethodSymbol method, Model model, State state, Outcomes outcomes) {
    if (!call.exceptions().isEmpty()) {
      outcomes.raisesDeclared(state);
    } else if (model.has(Effect.OBSERVES) || isFinalCheck(call)) {
      outcomes.returnsUnknown(state.with(Fact.MAY_LEAVE));
    } else {
      outcomes.returns(noteRead(call, state), marked(Fallbacks.of(program, call, method)));
    }
  }

  private static boolean isFinalCheck(Call call) {
    return call.name().equals("close") || call.name().equals("tryClose");
  }

  private boolean follow(Call call, State state, Outcomes outcomes) {
    Body helper = program.sources().body(call.method());
    List<HelperCalls.Ending> endings =
        helper == null || (helper.isEmpty() && call.hasReceiver())
            ? null
            : helpers.call(helper, call, state);
    if (endings == null) {
      return false;
    }
    for (HelperCalls.Ending ending : endings) {
      State after = Progress.forget(call, ending.state());
      if (firstRead == null && after.has(Fact.READ)) {
        firstRead = call;
      }
      if (ending.exception() == null) {
        outcomes.returns(
            forgetSharedFields(after),
            after.has(Fact.READ) ? marked(ending.result()) : ending.result());
      } else {
        outcomes.raises(after, ending.exception());
      }
    }
    return true;
  }

  private void opaque(Call call, State state, Outcomes outcomes) {
    State after = Progress.forget(call, HelperCalls.afterOpaqueCall(call, passEof(call, state)));
    boolean mayLeave = UnknownCalls.mayLeave(program, call, state);
    outcomes.returnsUnknown(mayLeave ? after.with(Fact.MAY_LEAVE) : after);
  }

  /** A negative length or offset makes a callee throw. */
  private State passEof(Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      Value argument = call.operand(state, position);
      boolean isLength =
          call.arguments().size() > 1
              && (argument.range().max() < 0 || (position == 1 && argument.tag() == Mark.DRIFTING));
      boolean isNull =
          argument.tag() instanceof Eof eof
              && argument.isNull()
              && eof.isMisusedBy(program, call, position);
      if (isNull || (isLength && !program.model(call).has(Effect.LOGS))) {
        return state.with(Fact.MAY_LEAVE);
      }
    }
    return state;
  }

  private static Value marked(Value result) {
    return result.tag() == null && result.range().isConstant()
        ? result.tagged(NoData.CONSTANT)
        : result;
  }

  /** A delimiter or size that the caller chose is not -1 or 0, though a shared constant may be. */
  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    boolean coincides =
        comparison.operator() == Operator.EQUAL
            && comparison.value().tag() != Mark.DRIFTING
            && comparison.value().range().isConstant()
            && !comparison.other().range().isConstant()
            && !Eof.isNamedIn(program, comparison)
            && Nodes.namedIn(comparison.tree()).stream()
                .noneMatch(v -> v instanceof VarSymbol s && Nodes.isStatic(s));
    return coincides ? null : state;
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Tag first = operands.get(0).tag();
    boolean drifts =
        operands.stream().anyMatch(v -> v.tag() instanceof Eof eof && eof.kind() == ReadKind.COUNT);
    if (drifts && operands.size() == 2) {
      return state.withTop(state.top().tagged(Mark.DRIFTING));
    }
    boolean narrows = operation instanceof TypeCastTree || operation.getKind() == Tree.Kind.AND;
    return narrows && first != null ? state.withTop(marked(state.top())) : state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    if (Nodes.isField(variable)
        && where instanceof AssignmentTree set
        && Nodes.constant(set.getExpression()) instanceof Integer number
        && number < 0) {
      // Marks a lookahead as used up, which the next helper must know.
      return state.set(variable, marked(state.top()));
    }
    boolean emptyArray =
        state.top().tag() == NoData.EMPTY && Nodes.hasTag(variable.type, TypeTag.ARRAY);
    return emptyArray ? state.set(new ArrayLength(variable), Value.constant(0)) : state;
  }

  private State noteRead(Call call, State state) {
    if (firstRead == null) {
      firstRead = call;
    }
    return forgetSharedFields(state).with(Fact.READ);
  }

  /** Another thread or a callback may set a flag that this code only looks at. */
  private State forgetSharedFields(State state) {
    return state.forget(
        key ->
            key instanceof VarSymbol field
                && Nodes.isField(field)
                && !Nodes.isFinal(field)
                && !assigned.contains(field)
                && state.get(field).tag() == null);
  }

  /** An index that keeps growing, or a null, ends a loop with an exception. */
  @Override
  public State use(Use use, Tree where, Value value, State state) {
    boolean fails =
        switch (use) {
          case INDEX -> value.range().max() < 0 || (!value.range().isConstant() && isMoving(where));
          case LENGTH -> value.range().max() < 0;
          case DEREFERENCE -> value.isNull();
          default -> false;
        };
    sawWayOut |= fails;
    return fails ? state.with(Fact.MAY_LEAVE) : state;
  }

  private boolean isMoving(Tree access) {
    return access instanceof ArrayAccessTree element
        && !Collections.disjoint(Nodes.namedIn(element.getIndex()), assigned);
  }

  @Override
  public State swept(State state, boolean unwinding) {
    sawWayOut |= state.has(Fact.MAY_LEAVE);
    return state;
  }
}
