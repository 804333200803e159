package dev.ferror.checks.facts;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Definitions;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which of the values that a variable is given can reach a use of it. */
final class ReachingValues {
  /**
   * @param assigned the expressions, and the types that an {@code instanceof} has shown
   * @param mayBeOther whether it may be an argument, or anything else that is out of sight
   */
  record Values(Collection<? extends Tree> assigned, boolean mayBeOther) {}

  /** Tags the variable's value. A parameter's own argument has no tree. */
  private record Given(@Nullable Tree value) implements Tag {}

  private final Program program;
  private final Summaries<VarSymbol, SetMultimap<Tree, Given>> uses = Summaries.shallow();

  ReachingValues(Program program) {
    this.program = program;
  }

  Values at(Tree use, VarSymbol variable) {
    Definitions definitions = program.sources().definitions(variable);
    List<ExpressionTree> all = definitions.of(variable);
    boolean mayBeOther = all.isEmpty() || !program.sources().isAssignedOnlyInSight(variable);
    boolean isChoice = all.size() + (mayBeOther ? 1 : 0) > 1 || definitions.isTypeTested(variable);
    Body body =
        isChoice && variable.owner instanceof MethodSymbol method
            ? program.sources().body(method)
            : null;
    SetMultimap<Tree, Given> found =
        body == null ? null : uses.get(variable, budget -> follow(variable, body, budget));
    if (found == null || !found.containsKey(use)) {
      return new Values(all, mayBeOther);
    }
    List<Tree> reaching = new ArrayList<>();
    found.get(use).forEach(given -> Optional.ofNullable(given.value()).ifPresent(reaching::add));
    return new Values(reaching, found.containsEntry(use, new Given(null)));
  }

  private SetMultimap<Tree, Given> follow(VarSymbol variable, Body body, Budget budget) {
    Follower follower = new Follower(variable);
    State entry = State.empty().set(variable, Value.UNKNOWN.tagged(new Given(null)));
    program.interpreter(body, follower, budget).run(entry);
    return follower.found;
  }

  private final class Follower implements Analysis {
    final SetMultimap<Tree, Given> found = LinkedHashMultimap.create();
    private final VarSymbol followed;

    Follower(VarSymbol followed) {
      this.followed = followed;
    }

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      outcomes.raisesDeclaredIfHandled(state);
      outcomes.returnsUnknown(state);
    }

    @Override
    public State assigned(VarSymbol variable, Tree where, State state) {
      Tree value = where instanceof VariableTree declared ? declared.getInitializer() : where;
      Tag given = variable.equals(followed) ? new Given(value) : null;
      return state.set(variable, state.top().tagged(given));
    }

    @Override
    public State typeTested(Value value, Type type, boolean matches, State state) {
      Tree shown = program.sources().definitions(followed).typeTest(followed, type);
      return matches && shown != null && program.models().is(type, Effect.IN_MEMORY)
          ? state.tag(value, new Given(shown))
          : state;
    }

    @Override
    public void named(Tree name, VarSymbol variable, State state) {
      if (variable.equals(followed)) {
        found.put(name, state.get(variable).tag() instanceof Given given ? given : new Given(null));
      }
    }
  }
}
