package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.sticky.Loans.Closure;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the lambdas, inner classes and lazy streams that use the wrapper, to where they run. */
final class Closures {
  /** The fact that a closure was just made, and no call or variable has taken it yet. */
  private record Made(Tree closure) implements Tag {}

  private final Program program;
  private final Body body;
  private final Loans loans;

  Closures(Program program, Body body, Loans loans) {
    this.program = program;
    this.body = body;
    this.loans = loans;
  }

  /** Null if the closure takes the duty along: it checks, or is itself returned or stored. */
  @Nullable State capture(Tree closure, State state) {
    List<Object> captured = new ArrayList<>(Nodes.namedIn(closure));
    captured.removeIf(variable -> !Role.WRAPPER.isOn(state.get(variable)));
    return switch (outlives(closure)
        ? Closure.TAKES_OVER
        : loans.ofClosure(closure, captured, Loans.marksOf(state, /* failed= */ false))) {
      case TAKES_OVER -> null;
      case OBSERVES -> SafeCalls.forget(state);
      case USES -> Failure.used(closure, SafeCalls.forget(state)).with(new Made(closure));
    };
  }

  State assigned(VarSymbol variable, Tree where, State state) {
    State after = taken(where, state);
    return after.equals(state) ? state : after.set(variable, Value.NON_NULL.tagged(Role.LAZY));
  }

  /** Gives the outcomes of a call that gets such a closure, and says whether it was one. */
  boolean call(Call call, State state, Outcomes outcomes) {
    State after = taken(call.tree(), state);
    if ((after.equals(state) && !Role.anyOperand(call, state, Role.LAZY::isOn))
        || Handlers.isClose(call)) {
      return false;
    }
    outcomes.raisesDeclared(after);
    if (isLazy(call)) {
      outcomes.returns(after, Value.NON_NULL.tagged(Role.LAZY));
      return true;
    }
    if (Failure.in(after) == null) {
      outcomes.returnsUnknown(after);
    }
    State failed = failing(call.tree(), after);
    if (Failure.isPending(failed) && FallbackFlow.isAction(call, body)) {
      failed = failed.with(Mark.ESCAPED);
    }
    outcomes.returns(failed, Value.unknown(call.resultType()).tagged(Role.DERIVED));
    return true;
  }

  /** The closure runs here, and the wrapper fails in it unless it has failed before. */
  static State failing(Tree where, State state) {
    State after = Failure.mayStart(state) ? Failure.start(where, state) : state;
    if (Failure.mayStart(state) && state.has(Mark.COVERED)) {
      after = Failure.dropped(WrapperMistake.Loss.LAZY, where, after);
    }
    return after;
  }

  /** A call on the wrapper runs its closures at once, as {@code in.repeat(n, in::readInt)}. */
  State runBy(Call call, State state) {
    return isLazy(call) ? state : taken(call.tree(), state);
  }

  private State taken(Tree taker, State state) {
    return state.without(
        fact -> fact instanceof Made made && body.enclosing(made.closure(), taker::equals) != null);
  }

  private boolean isLazy(Call call) {
    Type type = call.resultType();
    return (call.tree() instanceof NewClassTree creation && creation.getClassBody() != null)
        || program.isA(type, "java.util.stream.BaseStream")
        || program.isA(type, "java.util.Iterator")
        || program.isA(type, "java.util.Comparator")
        || (type != null
            && type.hasTag(TypeTag.CLASS)
            && type.tsym.packge().getQualifiedName().contentEquals("java.util.function"));
  }

  private boolean outlives(Tree closure) {
    Tree parent = body.parent(closure);
    if (closure instanceof ClassTree && parent instanceof NewClassTree) {
      return outlives(parent);
    }
    if (parent instanceof VariableTree local) {
      Symbol variable = Nodes.symbol(local);
      return Nodes.any(
          body.code(),
          use ->
              use instanceof IdentifierTree
                  && Objects.equals(variable, Nodes.symbol(use))
                  && isExit(body.parent(use)));
    }
    return isExit(parent);
  }

  private static boolean isExit(@Nullable Tree user) {
    return user instanceof ReturnTree
        || (user instanceof AssignmentTree assignment
            && Nodes.symbol(assignment.getVariable()) instanceof VarSymbol target
            && Nodes.isField(target));
  }
}
