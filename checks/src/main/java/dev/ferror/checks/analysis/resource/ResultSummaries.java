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
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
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
final class ResultSummaries {
  /** A body, with the boolean arguments that may decide what it returns. */
  private record Invocation(Body body, Map<Integer, Range> flags) {}

  private final Ownership ownership;
  private final Program program;
  private final Summaries<Invocation, Freshness> results = Summaries.deep();

  ResultSummaries(Ownership ownership) {
    this.ownership = ownership;
    this.program = ownership.program;
  }

  /** A call opens if one of its bodies does, and none lends what its object goes on using. */
  Freshness result(List<Body> bodies, Call call) {
    Set<Freshness.Kind> kinds = EnumSet.noneOf(Freshness.Kind.class);
    Freshness fresh = null;
    for (Body body : bodies) {
      Freshness result = result(body, call.arguments());
      kinds.add(result.kindInTrace());
      fresh = result.isFresh() ? result.or(fresh) : fresh;
    }
    return combine(fresh, kinds);
  }

  private static Freshness combine(@Nullable Freshness fresh, Set<Freshness.Kind> kinds) {
    boolean isPooled = kinds.contains(Freshness.Kind.POOLED);
    boolean lends = isPooled || kinds.contains(Freshness.Kind.BORROWED);
    boolean isUnclear = kinds.contains(Freshness.Kind.UNCLEAR);
    boolean isUnknown = kinds.contains(Freshness.Kind.UNKNOWN);
    if (fresh != null) {
      // With "return path == null ? System.out : open(path)", the caller must not close it.
      return lends ? Freshness.UNCLEAR : fresh.knownIf(!isUnclear && !isUnknown);
    }
    if (lends) {
      return isUnclear || isUnknown ? Freshness.UNCLEAR : Freshness.BORROWED.knownIf(!isPooled);
    }
    return isUnclear ? Freshness.UNCLEAR : isUnknown ? Freshness.UNKNOWN : Freshness.NOTHING;
  }

  Freshness result(Body body, List<? extends ExpressionTree> arguments) {
    Map<Integer, Range> flags = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (Nodes.constant(arguments.get(i)) instanceof Integer flag && EntryStates.isFlag(body, i)) {
        flags.put(i, Value.constant(flag).range());
      }
    }
    Freshness result =
        results.get(new Invocation(body, flags), budget -> find(body, flags, budget));
    return result == null ? Freshness.UNKNOWN : result;
  }

  private Freshness find(Body body, Map<Integer, Range> flags, Budget budget) {
    State entry = EntryStates.given(flags, body, EntryStates.of(body));
    Freshness fresh = null;
    for (Call call : body.calls()) {
      Freshness opened = ownership.owners.openedBy(call, body);
      if (ownership.isOwed(call, opened) && !isPartOfWrapper(call, body)) {
        Tracker tracker = new Tracker(ownership, body, Mode.ONLY_HANDLED_FAILURES);
        // What is returned depends on a failure only if a handler takes it.
        Journal journal = tracker.follow(call, opened, entry, budget);
        if (journal.isReturned || journal.isReturnedInHolder) {
          Integer parent = ownership.parents.operandOf(body, call, opened);
          boolean isKnown = opened.isKnown() && !journal.isGuessed;
          boolean isIdle = !journal.isReturnedConnected;
          fresh =
              new Freshness(opened.kind(), isKnown, isIdle, opened.isShared(), parent).or(fresh);
        }
      }
    }
    MethodSymbol method = body.method();
    if (method == null) {
      return fresh == null ? Freshness.NOTHING : fresh;
    }
    if (method.isConstructor()) {
      for (Body initializer : program.sources().initializers(method.enclClass())) {
        Freshness field = result(initializer, List.of());
        boolean isPart = initializer.calls().stream().anyMatch(c -> isPartOfWrapper(c, body));
        fresh = field.isFresh() && !isPart ? field.or(fresh) : fresh;
      }
      return fresh == null ? withoutOpens(method.enclClass()) : fresh;
    }
    Set<Freshness.Kind> kinds = EnumSet.noneOf(Freshness.Kind.class);
    Collection<? extends Tree> returned =
        flags.isEmpty()
            ? body.results()
            : new Tracker(ownership, body).followTagged(entry, budget).returns;
    for (Tree result : returned) {
      addKinds((ExpressionTree) result, body, new HashSet<>(), kinds);
    }
    // What is opened and not returned fresh went into a cache, or belongs to a parent.
    if (fresh == null && kinds.remove(Freshness.Kind.FRESH)) {
      kinds.add(Freshness.Kind.POOLED);
    }
    // A caller can close its own argument, should that come back in place of something fresh.
    if (kinds.remove(Freshness.Kind.GIVEN)) {
      kinds.add(fresh == null ? Freshness.Kind.BORROWED : Freshness.Kind.UNCLEAR);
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
  private Freshness withoutOpens(ClassSymbol type) {
    MethodSymbol close = ownership.types.close(type.type);
    Body body = program.sources().body(close);
    if (close != null && (close.flags() & Flags.NATIVE) != 0) {
      return Freshness.UNKNOWN;
    }
    boolean closesNothing =
        body == null ? close != null && Program.isInJdk(close) : body.calls().isEmpty();
    return closesNothing || ownership.types.holdsNothing(type.type)
        ? Freshness.NOTHING
        : Freshness.UNCLEAR;
  }

  /** Traces a returned expression back through locals and wrappers. */
  private void addKinds(
      ExpressionTree tree, Body body, Set<Symbol> seen, Set<Freshness.Kind> kinds) {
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
        kinds.add(values.isEmpty() ? Freshness.Kind.BORROWED : Freshness.Kind.NOTHING);
      }
    } else if (variable != null && variable.getKind() == ElementKind.PARAMETER) {
      kinds.add(Freshness.Kind.GIVEN);
    } else if (value.getKind() == Tree.Kind.NULL_LITERAL
        || Origin.of(program, value).isInMemory()) {
      kinds.add(Freshness.Kind.NOTHING);
    } else {
      kinds.add(
          value instanceof SwitchExpressionTree ? Freshness.Kind.UNKNOWN : Freshness.Kind.BORROWED);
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

  private void addKinds(Call call, Body body, Set<Symbol> seen, Set<Freshness.Kind> kinds) {
    Freshness.Kind own = ownership.results.of(call, body).kindInTrace();
    if (Containers.isCollection(call.receiverType())
        && !program.isCloseable(call.receiverType())
        && own == Freshness.Kind.BORROWED) {
      kinds.add(isFilledElsewhere(call) ? Freshness.Kind.UNKNOWN : Freshness.Kind.POOLED);
      return;
    }
    Set<Freshness.Kind> inner = EnumSet.noneOf(Freshness.Kind.class);
    for (ExpressionTree argument : call.arguments()) {
      if (own != Freshness.Kind.FRESH
          && ownership.isResource(Nodes.type(argument))
          && !Nodes.isThis(argument)) {
        inner.add(Freshness.Kind.NOTHING);
        addKinds(argument, body, seen, inner);
      }
    }
    ExpressionTree receiver = call.receiver();
    if (own != Freshness.Kind.FRESH
        && receiver != null
        && ownership.isResource(Nodes.type(receiver))) {
      Set<Freshness.Kind> viewed = EnumSet.noneOf(Freshness.Kind.class);
      addKinds(receiver, body, seen, viewed);
      // Nothing is added for "in = in.position(8)", whose receiver is being traced already.
      if (viewed.contains(Freshness.Kind.FRESH) || viewed.isEmpty()) {
        kinds.addAll(viewed);
        return;
      }
    }
    if (inner.contains(Freshness.Kind.FRESH) && call.arguments().size() > 1) {
      inner.removeAll(Set.of(Freshness.Kind.BORROWED, Freshness.Kind.POOLED));
    }
    kinds.addAll(inner.isEmpty() ? Set.of(own) : inner);
  }
}
