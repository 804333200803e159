package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Sources;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds where a method assigns over a field that is known to be open. */
final class OverwrittenFields {
  private final Ownership ownership;
  private final Program program;

  OverwrittenFields(Ownership ownership) {
    this.ownership = ownership;
    this.program = ownership.program;
  }

  /**
   * The assignment that loses the field's earlier resource, in a body that opens the field.
   *
   * @param isOpenedWithObject whether a constructor or initializer opens it too
   */
  @Nullable Tree find(
      VarSymbol field, Call open, Body body, BooleanSupplier isOpenedWithObject, Budget budget) {
    Freshness result = ownership.results.orGuess(open);
    Tree again = certain(watch(field, body).follow(open, result, EntryStates.of(body), budget));
    if (again != null || body.isConstructor() || body.method() == null) {
      return again;
    }
    State entry = EntryStates.owned(body, field).startTrail(open.tree());
    Journal journal = watch(field, body).followTagged(entry, budget);
    Tree assignment = journal.isOpenOnReturn() ? null : certain(journal);
    return assignment != null && isOpenOnEntry(field, body, isOpenedWithObject) ? assignment : null;
  }

  private Tracker watch(VarSymbol field, Body body) {
    return new Tracker(ownership, body, Mode.CALM).inFields(Set.of(field));
  }

  private static @Nullable Tree certain(Journal journal) {
    if (journal.closes.isEmpty() && journal.handovers.isEmpty() && !journal.isLentToUnknown) {
      for (Leak.Loss loss : journal.losses()) {
        if (loss.overwrite() != null) {
          return loss.overwrite();
        }
      }
    }
    return null;
  }

  /** Whether a caller has just been using the field, or the class itself never calls the method. */
  private boolean isOpenOnEntry(VarSymbol field, Body opener, BooleanSupplier isOpenedWithObject) {
    MethodSymbol method = Objects.requireNonNull(opener.method());
    List<Sources.Caller> callers = program.sources().callersAround(method);
    return callers.isEmpty()
        ? isOpenedWithObject.getAsBoolean()
        : callers.stream()
            .anyMatch(
                caller ->
                    caller.call().isOnThis()
                        && (isInUseBefore(caller.call(), field, caller.body())
                            || (onlyForwards(caller, method)
                                && isOpenOnEntry(field, caller.body(), isOpenedWithObject))));
  }

  /** As in {@code try { link.send(m); } catch (IOException e) { connect(); }}. */
  private boolean isInUseBefore(Call reopen, VarSymbol field, Body caller) {
    boolean isUsed = false;
    for (Call call : caller.calls()) {
      if (call.equals(reopen)) {
        return isUsed;
      }
      Model model = program.model(call);
      boolean isOnField = field.equals(Nodes.variable(call.receiver()));
      boolean asks =
          model.has(Effect.IS_OPEN) || model.has(Effect.IS_CLOSED) || call.name().startsWith("is");
      if (Conventions.closes(call.name()) || (isOnField && asks)) {
        return false;
      }
      if (call.isOnThis()
          && ownership.bodies(call).stream().anyMatch(Conventions::hasClosingCall)) {
        return false;
      }
      isUsed |= isOnField;
    }
    return false;
  }

  private boolean onlyForwards(Sources.Caller caller, MethodSymbol callee) {
    MethodSymbol method = caller.body().method();
    return method != null
        && callee.isPrivate()
        && !method.isPrivate()
        && caller.body().code() instanceof BlockTree block
        && block.getStatements().size() == 1
        && caller.body().calls().size() == 1
        && !method.isConstructor();
  }
}
