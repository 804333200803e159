package dev.ferror.checks.errors;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.errors.StickyHelpers.Loan;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Guards;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.StableTests;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the state of the wrapper that one call makes, and of all that share that state. */
final class StickyTracker implements Analysis {
  /** Tags a wrapper of the followed state. */
  private enum Wrapper implements Tag {
    OF_STATE
  }

  /** The fact that the state may hold an error that nobody has seen, since this use. */
  private record Unchecked(Tree since) implements Tag {}

  private static final Set<String> CHECKS =
      Set.of("throwIfError", "error", "hasError", "close", "tryClose");

  final Set<Tree> lastUses = new LinkedHashSet<>();
  @Nullable Trail trail;
  boolean everChecked;
  boolean everMoved;

  private final Program program;
  private final Body body;
  private final @Nullable Call made;
  private final StickyHelpers helpers;

  /** With no call that makes it, follows a wrapper that the entry state has been lent. */
  StickyTracker(Program program, Body body, @Nullable Call made, StickyHelpers helpers) {
    this.program = program;
    this.body = body;
    this.made = made;
    this.helpers = helpers;
  }

  static State lent(Body body, List<Object> variables) {
    State state = used(body.code(), State.empty());
    for (Object variable : variables) {
      state = state.set(variable, Value.NON_NULL.tagged(Wrapper.OF_STATE));
    }
    return state;
  }

  void run(State entry, Budget budget) {
    for (Exit exit : program.interpreter(body, this, budget).run(entry)) {
      if (!exit.isThrow()) {
        leave(exit.state());
      }
    }
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)
        || StableTests.apply(program, call, state, outcomes)) {
      return;
    }
    if (made != null && call.tree().equals(made.tree())) {
      outcomes.raisesDeclared(state);
      // The wrapper of an earlier iteration is out of reach from here on.
      State fresh = swept(state.retag(unused -> null), false).startTrail(call.tree());
      outcomes.returns(used(call.tree(), fresh), Value.NON_NULL.tagged(Wrapper.OF_STATE));
    } else if (call.hasReceiver() && call.operand(state, Call.RECEIVER).tag() != null) {
      onWrapper(call, state, outcomes);
    } else if (IntStream.range(0, call.arguments().size())
        .anyMatch(i -> call.operand(state, i).tag() != null)) {
      lend(call, state, outcomes);
    } else {
      outcomes.raisesDeclared(state);
      outcomes.returnsUnknown(state);
    }
  }

  private void onWrapper(Call call, State state, Outcomes outcomes) {
    String name = call.name();
    boolean tells = name.equals("error") || name.equals("tryClose") || name.equals("hasError");
    if (name.equals("throwIfError") || name.equals("close") || !call.exceptions().isEmpty()) {
      outcomes.raisesDeclared(checked(state));
      outcomes.returnsUnknown(checked(state));
    } else if (tells && Results.isDiscarded(call, body)) {
      outcomes.returnsUnknown(state);
    } else if (name.equals("hasError")) {
      boolean counts = !body.isInLoopCondition(call.tree());
      // Once the error has been seen, further calls can add nothing to it.
      outcomes.returns(counts ? checked(state).retag(unused -> null) : state, Value.TRUE);
      outcomes.returns(counts ? checked(state) : state, Value.FALSE);
    } else if (tells) {
      outcomes.returnsUnknown(checked(state));
    } else {
      boolean cannotFail =
          program.model(call).has(Effect.OBSERVES)
              || (call.method() != null
                  && call.method().owner.type.tsym.equals(program.symbols().objectType.tsym));
      giveResult(call, cannotFail ? state : used(call.tree(), state), outcomes);
    }
  }

  private void lend(Call call, State state, Outcomes outcomes) {
    Set<Loan> loans = EnumSet.noneOf(Loan.class);
    for (int position = 0; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() != null) {
        loans.add(helpers.ofArgument(call, position));
      }
    }
    boolean sharesState = program.isSticky(call.resultType()) && !call.isNew();
    State after = after(sharesState ? Loan.USES : Collections.max(loans), call.tree(), state);
    outcomes.raisesDeclared(after);
    giveResult(call, after, outcomes);
  }

  private State after(Loan loan, Tree where, State state) {
    return switch (loan) {
      case USES -> used(where, state);
      case CHECKS -> checked(state);
      case KEEPS -> moved(state);
    };
  }

  private static boolean isFieldStore(@Nullable Tree tree) {
    return tree instanceof AssignmentTree assignment
        && Nodes.symbol(assignment.getVariable()) instanceof VarSymbol target
        && Nodes.isField(target);
  }

  /** A wrapper that comes from a wrapper shares its state. */
  private void giveResult(Call call, State state, Outcomes outcomes) {
    if (program.isSticky(call.resultType()) && !helpers.makesState(call) && state.hasTags()) {
      outcomes.returns(state, Value.NON_NULL.tagged(Wrapper.OF_STATE));
    } else {
      outcomes.returnsUnknown(state);
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (value.tag() == null) {
      return state;
    }
    return switch (use) {
      case RETURN, FIELD, ELEMENT -> moved(state);
      case CAPTURE -> isHandedOver(where, state) ? moved(state) : used(where, state);
      case INDEX, LENGTH, DEREFERENCE -> state;
    };
  }

  /** A closure takes the duty along if it checks, or if it is itself returned or stored. */
  private boolean isHandedOver(Tree closure, State state) {
    if (outlives(closure)) {
      return true;
    }
    Body lambda = closure instanceof LambdaExpressionTree ? Body.of(closure) : null;
    if (lambda == null) {
      return Nodes.any(closure, StickyTracker::mayCheck);
    }
    List<Object> captured = new ArrayList<>(Nodes.namedIn(closure));
    captured.removeIf(variable -> state.get(variable).tag() == null);
    return helpers.of(lambda, captured) != Loan.USES;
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
    return user instanceof ReturnTree || isFieldStore(user);
  }

  private static boolean mayCheck(Tree tree) {
    if (tree instanceof MemberReferenceTree reference) {
      return CHECKS.contains(reference.getName().toString());
    }
    return tree instanceof TryTree statement
        ? !statement.getResources().isEmpty()
        : Call.is(tree, call -> CHECKS.contains(call.name()));
  }

  @Override
  public State swept(State state, boolean unwinding) {
    if (state.hasTags()) {
      return state;
    }
    if (!unwinding) {
      leave(state);
    }
    return state.without(Unchecked.class::isInstance);
  }

  private void leave(State state) {
    for (Unchecked unchecked : state.facts(Unchecked.class)) {
      lastUses.add(unchecked.since());
      trail = trail == null ? state.trail() : trail;
    }
  }

  private static State used(Tree use, State state) {
    return state.without(Unchecked.class::isInstance).with(new Unchecked(use));
  }

  private State checked(State state) {
    everChecked = true;
    return state.without(Unchecked.class::isInstance);
  }

  private State moved(State state) {
    everMoved = true;
    return state.without(Unchecked.class::isInstance).retag(unused -> null);
  }
}
