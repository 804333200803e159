package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Streams;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Failures;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.ResourceTypes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one place that says what a call opens, keeps, closes and throws. Each answer comes from the
 * best evidence there is: an annotation, the bodies that the call can run, a model, what the caller
 * does with the result, and last a name.
 */
public final class Ownership {
  final Program program;
  final ResourceTypes types;
  final ResultOwnership results;
  final OperandOwnership fates;
  final Failures failures;
  final Parents parents;
  final Owners owners;

  public static Ownership of(Program program) {
    return program.shared(Ownership.class, Ownership::new);
  }

  private Ownership(Program program) {
    this.program = program;
    this.types = program.resourceTypes();
    this.results = new ResultOwnership(this);
    this.fates = new OperandOwnership(this);
    this.failures = Failures.of(program);
    this.parents = new Parents(this);
    this.owners = new Owners(this);
  }

  public boolean isResource(@Nullable Type type) {
    return types.isResource(type);
  }

  /** Whether a call gives a fresh resource that the caller must close. */
  public boolean opens(Call call) {
    return isOwed(call, results.of(call));
  }

  /** Whether a call gives a fresh resource, or null, on every path, by more than a guess. */
  public boolean isKnownFresh(Call call) {
    Freshness result = results.of(call);
    return result.isFresh() && result.isKnown();
  }

  /** A statement whose connection was opened here is closed with it, and needs no finding. */
  boolean isOwed(Call call, Freshness result) {
    return result.isFresh() && !parents.isCovered(call, result);
  }

  /** The fate of an operand on any path, whatever values the other operands have. */
  public Fate fate(Call call, int position) {
    if (program.model(call).has(Effect.REQUIRES_NON_NULL, position)) {
      return Fate.RETURNS;
    }
    State state = State.empty().push(Value.UNKNOWN);
    for (ExpressionTree argument : call.arguments()) {
      state =
          state.push(
              Nodes.constant(argument) instanceof Integer n ? Value.constant(n) : Value.UNKNOWN);
    }
    Fate fate = fates.of(call, position, state);
    // Only a run can tell whether a holder stays in the method.
    return fate.kind() == Fate.Kind.HOLDS || fate.kind() == Fate.Kind.ESCAPES
        ? fate.as(Fate.Kind.KEEPS)
        : fate;
  }

  /** The exceptions that a call can plausibly throw. */
  public List<Type> failures(Call call) {
    return failures.of(call, /* isGivenResource= */ true);
  }

  /** Whether a lambda or method reference only uses what it captures, and only during a call. */
  public boolean isOnlyUsedNow(Tree closure, Body body) {
    Tree parent = body.parent(closure);
    Call call = parent == null ? null : Call.at(parent);
    if (call == null
        || !(program.model(call).has(Effect.RUNS_NOW) || isRunByHelper(closure, call))) {
      return false;
    }
    // A lazy stream runs its lambdas later, unless the same chain of calls ends it.
    Tree last = call.tree();
    while (body.parent(last) instanceof MemberSelectTree next
        && body.parent(next) instanceof MethodInvocationTree chained) {
      last = chained;
    }
    return !program.isCloseable(Nodes.type(last)) && fates.helpers.onlyBorrows(closure);
  }

  private boolean isRunByHelper(Tree closure, Call call) {
    int position =
        call.arguments().stream().<Tree>map(Nodes::withoutParentheses).toList().indexOf(closure);
    return position >= 0
        && !call.isNew()
        && !program.dispatch().helpers(call).isEmpty()
        && fate(call, position).kind() == Fate.Kind.BORROWS;
  }

  /** The bodies that stand for a callee: all that it can run, else the one that it names. */
  List<Body> bodies(Call call) {
    List<Body> bodies = program.dispatch().bodies(call);
    return bodies.isEmpty() ? program.dispatch().helpers(call) : bodies;
  }

  /** A generated wrapper's bodies are all alike, and say less than its signatures. */
  boolean isOnSticky(Call call) {
    return call.hasReceiver() && !call.isOnThis() && program.isSticky(call.receiverType());
  }

  /** A cheap sign that a call closes something that it is given, itself or in a helper. */
  boolean mayClose(Call call) {
    Model model = program.model(call);
    return Conventions.isClosingName(call)
        || model.has(Effect.CLOSES)
        || model.has(Effect.CLOSES_QUIETLY)
        || (types.isGivenResource(call) && owners.closing.from(call));
  }

  boolean mayClose(Body body) {
    return body.calls().stream().anyMatch(this::mayClose);
  }

  /**
   * The method that releases an object of a type, such as {@code shutdown}, if it is not {@code
   * close}.
   */
  public @Nullable String otherRelease(@Nullable Type type) {
    if (type == null
        || !type.hasTag(TypeTag.CLASS)
        || !program.models().is(type, Effect.RESOURCE)
        || program.isA(type, "java.net.URLConnection")) {
      return null;
    }
    return program.types().closure(type).stream()
        .flatMap(one -> Streams.stream(one.tsym.members().getSymbols()))
        .filter(
            member ->
                member instanceof MethodSymbol method
                    && method.getParameters().isEmpty()
                    && program.models().of(method, type).has(Effect.CLOSES, Call.RECEIVER))
        .map(member -> member.name.toString())
        .filter(name -> !name.equals("close"))
        .sorted()
        .findFirst()
        .orElse(null);
  }
}
