package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Summarises what the methods and constructors of this compilation give. */
final class Factories {
  /** A body, with the boolean arguments that may decide what it returns. */
  private record Invocation(Body body, Map<Integer, Range> flags) {}

  private final Contracts contracts;
  private final Program program;
  private final Summaries<Invocation, Result> results = Summaries.deep();

  Factories(Contracts contracts) {
    this.contracts = contracts;
    this.program = contracts.program;
  }

  /** A call opens if one of its bodies does, and none lends what its object goes on using. */
  Result result(List<Body> bodies, Call call) {
    Set<Result.Kind> kinds = EnumSet.noneOf(Result.Kind.class);
    Result fresh = null;
    for (Body body : bodies) {
      Result result = result(body, call.arguments());
      kinds.add(result.kind());
      fresh = result.isFresh() ? result.or(fresh) : fresh;
    }
    return combine(fresh, kinds);
  }

  private static Result combine(@Nullable Result fresh, Set<Result.Kind> kinds) {
    boolean lends = kinds.contains(Result.Kind.BORROWED);
    boolean isUnclear = kinds.contains(Result.Kind.UNCLEAR);
    boolean isUnknown = kinds.contains(Result.Kind.UNKNOWN);
    if (fresh != null) {
      // With "return path == null ? System.out : open(path)", the caller must not close it.
      return lends ? Result.UNCLEAR : fresh.knownIf(!isUnclear && !isUnknown);
    }
    if (lends) {
      return isUnclear || isUnknown ? Result.UNCLEAR : Result.BORROWED;
    }
    return isUnclear ? Result.UNCLEAR : isUnknown ? Result.UNKNOWN : Result.NOTHING;
  }

  private Result result(Body body, List<? extends ExpressionTree> arguments) {
    Map<Integer, Range> flags = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (Nodes.constant(arguments.get(i)) instanceof Integer flag && Entries.isFlag(body, i)) {
        flags.put(i, Value.constant(flag).range());
      }
    }
    Result result = results.get(new Invocation(body, flags), budget -> find(body, flags, budget));
    return result == null ? Result.UNKNOWN : result;
  }

  private Result find(Body body, Map<Integer, Range> flags, Budget budget) {
    State entry = Entries.given(flags, body, Entries.of(body));
    Result fresh = null;
    for (Call call : body.calls()) {
      Result opened = contracts.owners.openedBy(call, body);
      if (contracts.isOwed(call, opened) && !isPartOfWrapper(call, body)) {
        Tracker tracker = new Tracker(contracts, body);
        // What is returned depends on a failure only if a handler takes it.
        Journal journal =
            tracker.failingOnly(tracker::isHandled).follow(call, opened, entry, budget);
        if (journal.isReturned) {
          Integer parent = contracts.parents.operandOf(body, call, opened);
          boolean isKnown = opened.isKnown() && !journal.isGuessed;
          boolean isIdle = !journal.isReturnedConnected;
          fresh = new Result(opened.kind(), isKnown, isIdle, opened.isShared(), parent).or(fresh);
        }
      }
    }
    MethodSymbol method = body.method();
    if (method == null) {
      return fresh == null ? Result.NOTHING : fresh;
    }
    if (method.isConstructor()) {
      for (Body initializer : program.sources().initializers(method.enclClass())) {
        Result field = result(initializer, List.of());
        boolean isPart = initializer.calls().stream().anyMatch(c -> isPartOfWrapper(c, body));
        fresh = field.isFresh() && !isPart ? field.or(fresh) : fresh;
      }
      return fresh == null ? withoutOpens(method.enclClass()) : fresh;
    }
    Set<Result.Kind> kinds = EnumSet.noneOf(Result.Kind.class);
    Collection<? extends Tree> returned =
        flags.isEmpty()
            ? body.results()
            : new Tracker(contracts, body).followTagged(entry, budget).returns;
    for (Tree result : returned) {
      addKinds((ExpressionTree) result, body, new HashSet<>(), kinds);
    }
    // What is opened and not returned fresh went into a cache, or belongs to a parent.
    if (fresh == null && kinds.remove(Result.Kind.FRESH)) {
      kinds.add(Result.Kind.BORROWED);
    }
    // A caller can close its own argument, should that come back in place of something fresh.
    if (kinds.remove(Result.Kind.GIVEN)) {
      kinds.add(fresh == null ? Result.Kind.BORROWED : Result.Kind.UNCLEAR);
    }
    return combine(fresh, kinds);
  }

  /** A wrapper's own Inflater is no reason to close it, and with it a borrowed stream. */
  private boolean isPartOfWrapper(Call call, Body body) {
    MethodSymbol method = body.method();
    return method != null
        && program.models().is(call.resultType(), Effect.RESOURCE)
        && method.getParameters().stream().anyMatch(given -> program.isCloseable(given.type));
  }

  /** An object whose constructor opens nothing in sight is judged by its {@code close()}. */
  private Result withoutOpens(ClassSymbol type) {
    MethodSymbol close = contracts.types.close(type.type);
    Body body = program.sources().body(close);
    if (close != null && (close.flags() & Flags.NATIVE) != 0) {
      return Result.UNKNOWN;
    }
    boolean closesNothing =
        body == null ? close != null && Program.isInJdk(close) : body.calls().isEmpty();
    return closesNothing || contracts.types.holdsNothing(type.type)
        ? Result.NOTHING
        : Result.UNCLEAR;
  }

  /** Traces a returned expression back through locals and wrappers. */
  private void addKinds(ExpressionTree tree, Body body, Set<Symbol> seen, Set<Result.Kind> kinds) {
    ExpressionTree value = Nodes.bare(tree);
    Call call = Call.at(value);
    VarSymbol variable = Nodes.variable(value);
    if (call != null) {
      addKinds(call, body, seen, kinds);
    } else if (value instanceof ConditionalExpressionTree choice) {
      addKinds(choice.getTrueExpression(), body, seen, kinds);
      addKinds(choice.getFalseExpression(), body, seen, kinds);
    } else if (value instanceof AssignmentTree assignment) {
      addKinds(assignment.getVariable(), body, seen, kinds);
    } else if (variable != null && variable.getKind() == ElementKind.LOCAL_VARIABLE) {
      if (seen.add(variable)) {
        List<ExpressionTree> values = program.sources().definitions(variable).of(variable);
        values.forEach(inner -> addKinds(inner, body, seen, kinds));
        kinds.add(values.isEmpty() ? Result.Kind.BORROWED : Result.Kind.NOTHING);
      }
    } else if (variable != null && variable.getKind() == ElementKind.PARAMETER) {
      kinds.add(Result.Kind.GIVEN);
    } else if (value.getKind() == Tree.Kind.NULL_LITERAL || program.origins().isInMemory(value)) {
      kinds.add(Result.Kind.NOTHING);
    } else {
      kinds.add(value instanceof SwitchExpressionTree ? Result.Kind.UNKNOWN : Result.Kind.BORROWED);
    }
  }

  /** Whether an element comes from a collection that another call gave, not from a cache. */
  private boolean isFilledElsewhere(Call lookUp) {
    ExpressionTree source = lookUp.receiver();
    Call view = source == null ? null : Call.at(Nodes.bare(source));
    if (view != null) {
      return Containers.isCollection(view.receiverType()) && isFilledElsewhere(view);
    }
    VarSymbol local = Nodes.variable(source);
    List<ExpressionTree> values =
        local == null || Nodes.isField(local)
            ? List.of()
            : program.sources().definitions(local).of(local);
    return values.size() == 1
        && Call.is(
            values.get(0),
            maker ->
                !maker.isOnThis()
                    && !maker.arguments().isEmpty()
                    && !Containers.isCollection(maker.receiverType()));
  }

  private void addKinds(Call call, Body body, Set<Symbol> seen, Set<Result.Kind> kinds) {
    Result.Kind own = contracts.results.of(call, body).kind();
    if (Containers.isCollection(call.receiverType()) && isFilledElsewhere(call)) {
      kinds.add(Result.Kind.UNKNOWN);
      return;
    }
    Set<Result.Kind> inner = EnumSet.noneOf(Result.Kind.class);
    for (ExpressionTree argument : call.arguments()) {
      if (own != Result.Kind.FRESH
          && contracts.isResource(Nodes.type(argument))
          && !Nodes.isThis(argument)) {
        inner.add(Result.Kind.NOTHING);
        addKinds(argument, body, seen, inner);
      }
    }
    ExpressionTree receiver = call.receiver();
    if (own != Result.Kind.FRESH
        && receiver != null
        && contracts.isResource(Nodes.type(receiver))) {
      Set<Result.Kind> viewed = EnumSet.noneOf(Result.Kind.class);
      addKinds(receiver, body, seen, viewed);
      // Nothing is added for "in = in.position(8)", whose receiver is being traced already.
      if (viewed.contains(Result.Kind.FRESH) || viewed.isEmpty()) {
        kinds.addAll(viewed);
        return;
      }
    }
    if (inner.contains(Result.Kind.FRESH) && call.arguments().size() > 1) {
      inner.remove(Result.Kind.BORROWED);
    }
    kinds.addAll(inner.isEmpty() ? Set.of(own) : inner);
  }
}
