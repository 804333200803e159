package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Iterables;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a body does with resources for every caller, in the words of a model. The summaries pick the
 * answer that is safest for a finding; this gives one only where it holds on every path that
 * returns, and rests on no guess.
 */
public final class Contracts {
  private record Parameter(Body body, int index) {}

  private static final Set<Effect> STORES = Set.of(Effect.KEEPS, Effect.HOLDS);

  private final Program program;
  private final Ownership ownership;
  private final Summaries<Parameter, Effect> parameters = Summaries.shallow();

  public Contracts(Program program) {
    this.program = program;
    this.ownership = Ownership.of(program);
  }

  /** {@code opens}, {@code opens-child} or {@code lends}; null if none is proved. */
  public @Nullable Effect ofResult(Body body) {
    if (!ownership.isResource(body.resultType())) {
      return null;
    }
    Freshness result = ownership.results.factories.result(body, List.of());
    if (!result.isKnown() || result.isIdle() || result.isShared()) {
      return null;
    }
    if (result.isFresh()) {
      // What a wrapper opens for itself, such as an Inflater, is no reason to close a borrowed
      // stream.
      if (body.isConstructor()
          && Objects.requireNonNull(body.method()).params().stream()
              .anyMatch(given -> program.isCloseable(given.type))) {
        return null;
      }
      Integer parent = result.parent();
      return parent == null ? Effect.OPENS : parent == Call.RECEIVER ? Effect.OPENS_CHILD : null;
    }
    boolean lends =
        body.isConstructor()
            ? result.kind() == Freshness.Kind.NOTHING
            : result.kind() == Freshness.Kind.BORROWED && givesOnly(body, this::isKeptInField);
    return lends ? Effect.LENDS : null;
  }

  private static boolean givesOnly(Body body, Predicate<ExpressionTree> test) {
    return !body.results().isEmpty() && body.results().stream().map(Nodes::bare).allMatch(test);
  }

  private boolean isKeptInField(ExpressionTree result) {
    VarSymbol variable = Nodes.variable(result);
    return variable != null && Nodes.isField(variable);
  }

  /** What an instance method does with its object, where a caller would guess otherwise. */
  public @Nullable Effect ofReceiver(Body body) {
    MethodSymbol method = body.method();
    if (method == null
        || method.isStatic()
        || method.isConstructor()
        || !ownership.isResource(method.owner.type)
        || method.equals(ownership.types.close(method.owner.type))) {
      return null;
    }
    Fate fate = ownership.fates.helpers.fateOfReceiver(body);
    if (!fate.isKnown()) {
      return null;
    }
    Journal journal = follow(body, State.THIS);
    if (fate.kind() == Fate.Kind.CLOSES) {
      // Closing one part, as a rolling writer does, is not closing the whole.
      boolean isWhole =
          journal.closes.stream()
              .allMatch(close -> Call.is(close, c -> c.isOnThis() && c.name().equals("close")));
      return isWhole ? Effect.CLOSES : null;
    }
    if (givesOnly(body, Nodes::isThis) && journal.closes.isEmpty()) {
      return Effect.RETURNS;
    }
    String name = method.name.toString();
    boolean misleads =
        Conventions.closes(name)
            || Conventions.starts(name)
            || ownership.isResource(body.resultType());
    return fate.kind() == Fate.Kind.BORROWS && misleads ? Effect.BORROWS : null;
  }

  /** What a body does with the resource in a parameter; null if nothing is proved. */
  public @Nullable Effect ofParameter(Body body, int index) {
    return parameters.get(new Parameter(body, index), unused -> prove(body, index));
  }

  private @Nullable Effect prove(Body body, int index) {
    Symbol parameter = body.parameter(index);
    Fate fate = parameter == null ? null : ownership.fates.helpers.fate(body, parameter, Map.of());
    if (parameter == null || fate == null || !fate.isKnown()) {
      return null;
    }
    if (fate.kind() == Fate.Kind.BORROWS) {
      return Effect.BORROWS;
    }
    if (fate.kind() == Fate.Kind.CLOSES) {
      return hidesFailure(body, parameter, fate) ? Effect.CLOSES_QUIETLY : Effect.CLOSES;
    }
    Journal journal = follow(body, parameter);
    if (journal.isOpenOnReturn() || !journal.closes.isEmpty() || journal.isLentToUnknown) {
      return null;
    }
    return switch (fate.kind()) {
      case WRAPS -> ofWrapped(body, parameter, journal);
      case NEEDS_OPEN -> Effect.NEEDS_OPEN;
      case HOLDS, ESCAPES -> ofStored(body, parameter, journal);
      default -> null;
    };
  }

  private Journal follow(Body body, Object variable) {
    return new Tracker(ownership, body, Mode.OUTLINE)
        .followTagged(EntryStates.lent(body, List.of(variable)), new Budget());
  }

  private boolean hidesFailure(Body body, Symbol parameter, Fate fate) {
    Type type = parameter.type instanceof Type.ArrayType array ? array.elemtype : parameter.type;
    MethodSymbol close = ownership.types.close(program.types().erasure(type));
    return fate.onFailure() == Fate.OnFailure.NEVER_FAILS
        && close != null
        && !close.getThrownTypes().isEmpty()
        && Nodes.hasTag(body.resultType(), TypeTag.VOID)
        // A second parameter may be the handler that is told of the failure.
        && body.parameter(1) == null;
  }

  /** Only a store of the parameter itself counts: a summary also gives up on what is made of it. */
  private @Nullable Effect ofStored(Body body, Symbol parameter, Journal journal) {
    MethodSymbol method = Objects.requireNonNull(body.method());
    boolean givesOwner = ownership.isResource(body.resultType()) && !givesOnly(body, Nodes::isThis);
    if (givesOwner || journal.handovers.isEmpty()) {
      return null;
    }
    boolean isInOwnField = true;
    for (Tree handover : journal.handovers) {
      VarSymbol field = Nodes.variable(handover);
      boolean isStore =
          field == null
              ? Call.is(handover, call -> keeps(call, parameter))
              : isOnlyAssigned(field, parameter, body);
      if (!isStore) {
        return null;
      }
      isInOwnField &= field != null && !field.isStatic();
    }
    boolean mayBeClosed =
        ownership.isResource(method.owner.type)
            || program.sources().bodiesAround(method).stream()
                .anyMatch(Conventions::hasClosingCall);
    return isInOwnField && body.isConstructor() && !mayBeClosed ? Effect.HOLDS : Effect.KEEPS;
  }

  /** Whether a body stores a parameter, or a new wrapper of it, and leaves it there. */
  private boolean isOnlyAssigned(VarSymbol field, Symbol parameter, Body body) {
    List<ExpressionTree> values = new ArrayList<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof AssignmentTree store
              && field.equals(Nodes.variable(store.getVariable()))) {
            values.add(store.getExpression());
          }
        });
    return Nodes.isField(field) && values.size() == 1 && isOrWraps(values.get(0), parameter);
  }

  private boolean isOrWraps(ExpressionTree value, Symbol parameter) {
    Call wrapper = Call.at(Nodes.bare(value));
    if (wrapper == null) {
      return parameter.equals(Nodes.variable(Nodes.bare(value)));
    }
    return !wrapper.arguments().isEmpty()
        && isOrWraps(wrapper.arguments().get(0), parameter)
        && EnumSet.of(Fate.Kind.WRAPS, Fate.Kind.RETURNS)
            .contains(ownership.fate(wrapper, 0).kind());
  }

  /** As {@code open.add(in)} does, where the list is in a field. */
  private boolean keeps(Call call, Symbol parameter) {
    VarSymbol holder = Nodes.variable(call.receiver());
    boolean outlivesCall =
        !call.isNew()
            && (call.receiver() == null
                || call.isOnThis()
                || (holder != null && Nodes.isField(holder)));
    int position =
        Iterables.indexOf(call.arguments(), one -> parameter.equals(Nodes.variable(one)));
    if (!outlivesCall || position < 0) {
      return false;
    }
    int index = call.parameterIndex(position);
    List<Body> callees = ownership.bodies(call);
    return callees.isEmpty()
        ? program.model(call).first(STORES, index) != null
        : callees.stream()
            .map(callee -> ofParameter(callee, index))
            .allMatch(effect -> effect != null && STORES.contains(effect));
  }

  private @Nullable Effect ofWrapped(Body body, Symbol parameter, Journal journal) {
    if (givesOnly(body, result -> parameter.equals(Nodes.variable(result)))
        && Nodes.isEffectivelyFinal(parameter)) {
      return Effect.RETURNS;
    }
    boolean isPassedOnSurely =
        body.calls().stream()
            .filter(call -> call.isConstructorChain() || ownership.isResource(call.resultType()))
            .allMatch(this::isProvedOfArguments);
    if (!isPassedOnSurely || !journal.endings.equals(Set.of(Settled.MOVED))) {
      return null;
    }
    Type made = body.resultType();
    if (!body.isConstructor() || made == null) {
      return body.results().containsAll(journal.handovers) ? Effect.WRAPS : null;
    }
    MethodSymbol closeMethod = ownership.types.close(made);
    Body close = program.sources().body(closeMethod);
    if (close == null) {
      boolean isInherited =
          closeMethod != null && Program.isInJdk(closeMethod) && journal.handovers.isEmpty();
      return isInherited ? Effect.WRAPS : null;
    }
    VarSymbol field = Nodes.variable(Iterables.getFirst(journal.handovers, null));
    return ofClose(close, field);
  }

  /** What an object's {@code close()} makes of a field, or with null of what its parent got. */
  private @Nullable Effect ofClose(Body close, @Nullable VarSymbol field) {

    Fate fate = ownership.fates.helpers.fate(close, field == null ? State.THIS : field, Map.of());
    if (!fate.isKnown()) {
      return null;
    }
    return switch (fate.kind()) {
      case BORROWS -> Effect.NEEDS_OPEN;
      case CLOSES -> Effect.WRAPS;
      case KEEPS -> isOnlyGuardedAgainstRepeats(close) ? Effect.WRAPS : null;
      default -> null;
    };
  }

  /** As {@code if (closed) return; closed = true;} is, and {@code if (ownsStream)} is not. */
  private boolean isOnlyGuardedAgainstRepeats(Body close) {
    Set<VarSymbol> assigned = Nodes.assignedIn(close.code());
    List<ExpressionTree> conditions = new ArrayList<>();
    Nodes.forEach(
        close.code(),
        tree -> {
          if (tree instanceof IfTree branch) {
            conditions.add(branch.getCondition());
          }
        });
    return !conditions.isEmpty()
        && conditions.stream()
            .map(Nodes::namedIn)
            .allMatch(named -> named.stream().anyMatch(assigned::contains))
        && close.calls().stream()
            .noneMatch(call -> call.isOnThis() && program.sources().body(call.method()) != null);
  }

  /**
   * Whether the bodies that a call can run, if any are in sight, have contracts for its resources.
   */
  private boolean isProvedOfArguments(Call call) {
    for (int position = 0; position < call.arguments().size(); position++) {
      for (Body callee :
          ownership.isResource(Nodes.type(call.expression(position)))
              ? ownership.bodies(call)
              : List.<Body>of()) {
        if (ofParameter(callee, call.parameterIndex(position)) == null) {
          return false;
        }
      }
    }
    return true;
  }
}
