package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers "what does this call do with a resource that it is given?". */
final class OperandOwnership {
  private static final Map<Effect, Fate> MODELLED =
      Map.of(
          Effect.BORROWS,
          Fate.BORROWS,
          Effect.CLOSES,
          Fate.CLOSES,
          Effect.CLOSES_QUIETLY,
          Fate.CLOSES,
          Effect.CLOSES_IF_TRUE,
          Fate.KEEPS,
          Effect.KEEPS,
          Fate.KEEPS,
          Effect.WRAPS,
          Fate.WRAPS,
          Effect.RETURNS,
          Fate.RETURNS,
          Effect.NEEDS_OPEN,
          Fate.NEEDS_OPEN,
          Effect.HOLDS,
          Fate.HOLDS);

  final FateSummaries helpers;
  private final Ownership ownership;
  private final Program program;

  OperandOwnership(Ownership ownership) {
    this.ownership = ownership;
    this.program = ownership.program;
    this.helpers = new FateSummaries(ownership);
  }

  Fate of(Call call, int position, State state) {
    MethodSymbol method = call.method();
    if (method == null) {
      Fate named = modelled(call, position);
      return named != null ? named : Conventions.ofUnresolved(unresolvedName(call));
    }
    if (position == Call.RECEIVER) {
      return ofReceiver(call, method, state);
    }
    Fate fate = ofArgument(call, method, position, state);
    return call.isNew() && fate.kind() == Fate.Kind.WRAPS
        ? ownership.owners.wrappedIn(call, fate)
        : fate;
  }

  private Fate ofReceiver(Call call, MethodSymbol method, State state) {
    if (call.arguments().isEmpty() && method.name.contentEquals("close")) {
      return Fate.CLOSES;
    }
    Fate modelled = modelled(call, Call.RECEIVER);
    if (modelled == null && ownership.isOnSticky(call)) {
      return Conventions.ofSticky(call, program.isSticky(call.resultType()));
    }
    Fate seen = null;
    for (Body body :
        modelled == null || !Program.isInJdk(method)
            ? program.dispatch().helpers(call)
            : List.<Body>of()) {
      seen = helpers.fate(body, call, Call.RECEIVER, state).or(seen);
    }
    if (seen != null) {
      return seen;
    }
    if (modelled != null) {
      return modelled;
    }
    // Closing what "connection.openTable(name)" gives does not close the connection.
    return ownership.results.of(call).isFresh()
        ? Fate.NEEDS_OPEN.guessed()
        : Conventions.ofReceiver(call, givesResource(call));
  }

  private Fate ofArgument(Call call, MethodSymbol method, int position, State state) {
    Fate annotated = annotated(call, method, position);
    if (annotated != null) {
      return annotated;
    }
    Fate modelled = modelled(call, position);
    if (modelled != null && (Program.isInJdk(method) || program.sources().body(method) == null)) {
      return modelled;
    }
    List<Body> bodies = ownership.bodies(call);
    // An empty method that nothing overrides is a hook for other projects.
    boolean isHook = bodies.size() == 1 && bodies.get(0).isEmpty() && call.hasReceiver();
    Fate seen = null;
    for (Body body : isHook ? List.<Body>of() : bodies) {
      seen = helpers.fate(body, call, position, state).or(seen);
      if (seen.kind() == Fate.Kind.KEEPS && bodies.size() > 1) {
        break;
      }
    }
    if (seen != null && (seen.isKnown() || modelled == null)) {
      return seen;
    }
    return modelled != null
        ? modelled
        : Conventions.ofArgument(
            call,
            givesResource(call),
            ownership.types.isStream(Nodes.type(call.expression(position))));
  }

  private @Nullable Fate modelled(Call call, int position) {
    Effect effect = program.model(call).first(MODELLED.keySet(), call.parameterIndex(position));
    for (ExpressionTree argument :
        effect == Effect.CLOSES_IF_TRUE ? call.arguments() : List.<ExpressionTree>of()) {
      if (Nodes.hasTag(Nodes.type(argument), TypeTag.BOOLEAN)
          && Nodes.constant(argument) instanceof Integer flag) {
        return flag == 0 ? Fate.BORROWS : Fate.CLOSES;
      }
    }
    return effect == null ? null : MODELLED.get(effect);
  }

  private boolean givesResource(Call call) {
    return ownership.isResource(call.typeMade());
  }

  private static String unresolvedName(Call call) {
    return call.tree() instanceof JCTree.JCMethodInvocation invocation
        ? String.valueOf(TreeInfo.name(invocation.meth))
        : "close";
  }

  private @Nullable Fate annotated(Call call, MethodSymbol method, int position) {
    Symbol parameter = call.parameter(position);
    if (Annotations.has(parameter, Annotations.NOT_OWNING)) {
      return Fate.BORROWS;
    }
    if (Annotations.has(parameter, Annotations.CLOSES)
        || Annotations.ensuresClosed(method, position)) {
      return Fate.CLOSES;
    }
    if (Annotations.has(parameter, Annotations.WRAPS)) {
      return givesResource(call) ? Fate.WRAPS : Fate.KEEPS;
    }
    if (Annotations.has(parameter, Annotations.OWNING)) {
      boolean makesOwner = givesResource(call) && !call.hasReceiver();
      return makesOwner ? Fate.KEEPS.as(Fate.Kind.WRAPS) : Fate.KEEPS;
    }
    return null;
  }
}
