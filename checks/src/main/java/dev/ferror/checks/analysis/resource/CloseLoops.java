package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import dev.ferror.checks.rank.Triggers;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds {@code for (Writer part : parts) part.close();}, which stops at the first failure. */
final class CloseLoops {
  private CloseLoops() {}

  /** The field that a method of release steps through in such a loop. */
  static FieldLeak.@Nullable Skipped find(Body body, Ownership ownership) {
    MethodSymbol method = body.method();
    if (method == null || !Releases.isPartOfRelease(method)) {
      return null;
    }
    for (Call call : body.calls()) {
      if (body.enclosing(call.tree(), CloseLoops::isLoopOrTry) instanceof EnhancedForLoopTree loop
          && Objects.equals(
              Nodes.variable(Callees.of(ownership.program).closedBy(call)),
              Nodes.symbol(loop.getVariable()))) {
        VarSymbol field = collectionOf(loop);
        List<Type> failures = ownership.failures(call);
        if (field != null && field.owner.equals(method.owner) && !failures.isEmpty()) {
          // All the rest stay open, so even a rare failure counts.
          Trigger trigger = Triggers.of(call, failures.get(0), ownership.program);
          Harm harm =
              new Harm(
                  trigger == Trigger.UNLIKELY_FAILURE ? Trigger.OTHER_FAILURE : trigger,
                  Impact.UNSURE_LEAK,
                  null);
          return new FieldLeak.Skipped(
              field, method, Trail.ofThrow(call.tree(), failures.get(0)), harm);
        }
      }
    }
    return null;
  }

  private static boolean isLoopOrTry(Tree tree) {
    return tree instanceof TryTree || Nodes.loopBody(tree) != null;
  }

  /** The variable in {@code parts} or {@code parts.values()}. */
  private static @Nullable VarSymbol collectionOf(EnhancedForLoopTree loop) {
    Call view = Call.at(loop.getExpression());
    return Nodes.variable(view == null ? loop.getExpression() : view.receiver());
  }
}
