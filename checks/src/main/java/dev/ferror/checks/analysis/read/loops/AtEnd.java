package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.NoData;
import dev.ferror.checks.analysis.read.ReadKind;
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
import dev.ferror.checks.program.Program;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
  enum Mark implements Tag {
    DRIFTING
  }

  boolean sawWayOut;

  private final Program program;
  private final CallsAtEnd calls;
  private final Set<VarSymbol> assigned;

  private final SharedFields cursors;

  /** Runs {@code code}, which is a loop of the body or all of it. */
  AtEnd(Program program, HelperCalls helpers, Body body, Tree code, StopFlags flags) {
    this.program = program;

    this.assigned = Nodes.assignedIn(code);

    this.cursors = new SharedFields(body, code);
    this.calls = new CallsAtEnd(program, helpers, assigned, cursors, flags);
  }

  @Nullable Call firstRead() {
    return calls.firstRead;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (state.has(Fact.MAY_LEAVE)) {
      // Nothing further on this path can make the loop endless.
      sawWayOut = true;
    } else {
      calls.apply(call, state, outcomes);
    }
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
            && !Nodes.isUnresolved(comparison.tree())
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
    return narrows && first != null ? state.withTop(EndValues.marked(state.top())) : state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    if (Nodes.isField(variable)
        && where instanceof AssignmentTree set
        && Nodes.constant(set.getExpression()) instanceof Integer number
        && number < 0) {
      // Marks a lookahead as used up, which the next helper must know.
      return state.set(variable, EndValues.marked(state.top()));
    }
    if (where instanceof AssignmentTree set
        && Objects.equals(Nodes.constant(set.getExpression()), "")) {
      return state.set(variable, KnownAnswers.EMPTY);
    }
    boolean emptyArray =
        state.top().tag() == NoData.EMPTY && Nodes.hasTag(variable.type, TypeTag.ARRAY);
    return emptyArray ? state.set(new ArrayLength(variable), Value.constant(0)) : state;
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
    if (use == Use.FIELD && Nodes.variable(where) == null) {
      return state.forget(key -> key.equals(Nodes.symbol(where)));
    }
    return fails ? state.with(Fact.MAY_LEAVE) : state;
  }

  private boolean isMoving(Tree access) {
    return access instanceof ArrayAccessTree element
        && !Collections.disjoint(Nodes.namedIn(element.getIndex()), assigned);
  }

  @Override
  public State selected(MemberSelectTree field, State state) {
    Symbol member = Nodes.symbol(field);
    return member != null && cursors.owns(member) ? state.pop(1).load(member) : state;
  }

  @Override
  public void throwsUnresolved(State state) {
    sawWayOut = true;
  }

  @Override
  public State swept(State state, boolean unwinding) {
    sawWayOut |= state.has(Fact.MAY_LEAVE);
    return state;
  }
}
