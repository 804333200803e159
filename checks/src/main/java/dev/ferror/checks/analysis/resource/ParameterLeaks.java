package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Annotations;
import java.util.ArrayList;
import java.util.List;

/** Finds the parameters that a method takes over and, on some path, loses. */
final class ParameterLeaks {
  private final Ownership ownership;

  ParameterLeaks(Ownership ownership) {
    this.ownership = ownership;
  }

  boolean appliesTo(Body body) {
    return !candidates(body).isEmpty();
  }

  private List<VariableTree> candidates(Body body) {
    List<VariableTree> candidates = new ArrayList<>(0);
    if (body.declaration() instanceof MethodTree method) {
      for (VariableTree parameter : method.getParameters()) {
        Symbol symbol = Nodes.symbol(parameter);
        if (symbol != null
            && ownership.isResource(symbol.type)
            && !ownership.types.holdsNothing(symbol.type)
            && !Annotations.has(symbol, Annotations.NOT_OWNING)
            && (isDeclaredOwned(symbol)
                || (ownership.mayClose(body) && !ownership.owners.releasesNothing(symbol.type)))) {
          candidates.add(parameter);
        }
      }
    }
    return candidates;
  }

  /** A library's model says what an override must close, as in OkHttp's {@code onResponse}. */
  private boolean isDeclaredOwned(Symbol parameter) {
    boolean isCallback =
        parameter.owner instanceof MethodSymbol method
            && ownership
                .program
                .models()
                .of(method, null)
                .has(Effect.MUST_CLOSE, method.params().indexOf(parameter));
    return isCallback
        || Annotations.has(parameter, Annotations.OWNING)
        || Annotations.has(parameter, Annotations.CLOSES);
  }

  List<ParameterLeak> find(Body body, Budget budget) {
    List<ParameterLeak> leaks = new ArrayList<>();
    for (VariableTree declaration : candidates(body)) {
      if (!(Nodes.symbol(declaration) instanceof VarSymbol parameter)) {
        continue;
      }
      boolean isDeclared = isDeclaredOwned(parameter);
      State entry = EntryStates.owned(body, parameter).startTrail(declaration);
      if (!isDeclared
          && !new Tracker(ownership, body, Mode.CALM, Mode.DISTRUSTS_HOLDERS)
              .followTagged(entry, budget)
              .isAlwaysClosed()) {
        continue;
      }
      Tracker tracker =
          isDeclared
              ? new Tracker(ownership, body, Mode.RANKS)
              : new Tracker(ownership, body, Mode.RANKS, Mode.DISTRUSTS_HOLDERS);
      Journal journal = tracker.followTagged(entry, budget);
      List<Leak.Loss> losses = journal.losses();
      losses.removeIf(this::isRefusal);
      losses.sort(Leak.Loss.LIKELIEST_FIRST);
      int index = ((MethodTree) body.declaration()).getParameters().indexOf(declaration);
      // That a helper far below happens to close it is no sign of what this method means to do.
      if (!losses.isEmpty()
          && (isDeclared || journal.closes.stream().anyMatch(this::isPlainClose))
          && !(journal.isLentToUnknown && journal.closes.isEmpty())
          && (isDeclared || Blame.isBlamed(body, index, ownership))) {
        Tree at = journal.wrapper == null || isDeclared ? declaration : journal.wrapper;
        leaks.add(
            new ParameterLeak(
                parameter,
                at,
                losses,
                List.copyOf(journal.closes),
                List.copyOf(journal.handovers)));
      }
    }
    return leaks;
  }

  private boolean isPlainClose(Tree close) {
    Call call = Call.at(close);
    return call == null
        || Conventions.isClosing(close)
        || Callees.of(ownership.program).closedBy(call) != null;
  }

  /** A method that refuses its arguments has not taken them over. */
  private boolean isRefusal(Leak.Loss loss) {
    Trail thrown = loss.thrown();
    Type type = thrown == null ? null : thrown.exception();
    return thrown != null
        && thrown.tree() instanceof ThrowTree
        && type != null
        && loss.trail().last(Trail.Event.CAUGHT) == null
        && Thrown.isMistake(type, ownership.program);
  }
}
