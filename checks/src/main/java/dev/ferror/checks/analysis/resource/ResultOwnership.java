package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.ResourceTypes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Answers "what does this call open?". */
final class ResultOwnership {
  private static final Set<Effect> RIVALS = Set.of(Effect.OPENS, Effect.OPENS_CHILD, Effect.LENDS);

  private final Ownership ownership;
  private final Program program;
  private final ResourceTypes types;
  final ResultSummaries factories;

  ResultOwnership(Ownership ownership) {
    this.ownership = ownership;
    this.program = ownership.program;
    this.types = ownership.types;
    this.factories = new ResultSummaries(ownership);
  }

  /** Judges a call by the callee alone. */
  Freshness of(Call call) {
    MethodSymbol method = call.method();
    Type type = call.typeMade();
    if (method == null) {
      return ofUnresolved(program.model(call));
    }
    if (!types.bringsResource(type)) {
      Freshness hidden =
          types.hidesResource(call)
              ? factories.result(ownership.bodies(call), call)
              : Freshness.NOTHING;
      // Only a model can say which call on such a type connects it.
      boolean staysIdle = hidden.isIdle() && !program.models().is(type, Effect.REMOTE);
      return hidden.isFresh() && hidden.isKnown() && !staysIdle && hidden.parent() == null
          ? hidden
          : Freshness.NOTHING;
    }
    if (!types.isResource(type)) {
      return modelled(call).isFresh() ? modelled(call) : Freshness.NOTHING;
    }
    if (program.isAnnotated(method, Annotations.NOT_OWNING)) {
      return Freshness.BORROWED;
    }
    if (program.isAnnotated(method, Annotations.OWNING)) {
      return isStickyOverNothing(call) ? Freshness.NOTHING : Freshness.FRESH;
    }
    if (ownership.isOnSticky(call)) {
      return Conventions.givesStickyChild(call, program)
          ? Freshness.guessed(Call.RECEIVER)
          : Freshness.BORROWED;
    }
    Freshness modelled = modelled(call);
    List<Body> bodies = ownership.bodies(call);
    // A model of the JDK's own method says what a body that goes down to native code cannot.
    boolean isNative =
        modelled.kind() != Freshness.Kind.UNKNOWN
            && bodies.stream().anyMatch(ResultOwnership::isInJdk);
    Freshness seen =
        bodies.isEmpty() || isNative ? Freshness.UNKNOWN : factories.result(bodies, call);
    if (seen.isFresh()
        || seen.kind() == Freshness.Kind.NOTHING
        || seen.equals(Freshness.BORROWED)) {
      return seen;
    }
    if (seen.kind() != Freshness.Kind.UNKNOWN && isPlainStatement(type)) {
      return Freshness.NOTHING;
    }
    if (modelled.kind() != Freshness.Kind.UNKNOWN) {
      return modelled;
    }
    return seen.kind() == Freshness.Kind.UNKNOWN ? byName(call, method, type) : seen;
  }

  /**
   * With no class to look at, Ferror cannot follow what connects a result, or closes its parent.
   */
  private static Freshness ofUnresolved(Model model) {
    return model.first(RIVALS) == Effect.OPENS && !model.has(Effect.OPENS_LATER)
        ? Freshness.FRESH.knownIf(false)
        : Freshness.NOTHING;
  }

  /** One that this compilation implements is a driver's own, and to the driver only memory. */
  private boolean isPlainStatement(@Nullable Type type) {
    return program.isA(type, "java.sql.Statement")
        && !program.isA(type, "java.sql.PreparedStatement");
  }

  private static boolean isInJdk(Body body) {
    MethodSymbol method = body.method();
    return method != null && Program.isInJdk(method);
  }

  /** Also weighs what the body that makes the call goes on to do with the result. */
  Freshness of(Call call, Body caller) {
    Freshness result = of(call);
    if (result.isFresh() && isBuiltOnShared(call, caller)) {
      return Freshness.BORROWED;
    }
    if (result.isFresh()) {
      return ownership.isOwed(call, result) ? withReleasedArgument(call, result, caller) : result;
    }
    if (!types.isResource(call.resultType())) {
      return result;
    }
    return ownership.owners.isOpenedAfter(call, caller) ? Freshness.FRESH.idle(true) : result;
  }

  /** After {@code builder.setConnectionManager(pool)}, closing the client would end the pool. */
  private boolean isBuiltOnShared(Call build, Body caller) {
    Type builder = build.receiverType();
    return builder != null
        && build.name().equals("build")
        && caller.calls().stream()
            .anyMatch(
                call ->
                    program.model(call).has(Effect.SHARES)
                        && program.isA(
                            call.receiverType(), builder.tsym.getQualifiedName().toString()));
  }

  /** After {@code client.execute(request)}, {@code request.releaseConnection()} is the close. */
  private Freshness withReleasedArgument(Call open, Freshness result, Body caller) {
    for (int position = 0; position < open.arguments().size() && !open.isNew(); position++) {
      VarSymbol given = Nodes.variable(open.expression(position));
      if (given == null
          || program.isCloseable(given.type)
          || !given.type.hasTag(TypeTag.CLASS)
          || Program.isInJdk(given.type.tsym)) {
        continue;
      }
      for (Call call : caller.calls()) {
        if (given.equals(Nodes.variable(call.receiver())) && Conventions.closes(call.name())) {
          return result.childOf(position).knownIf(false);
        }
      }
    }
    return result;
  }

  /** Whether nothing speaks against a result being fresh, should its caller always close it. */
  boolean mayBeFresh(Call call, Freshness result) {
    return (result.kind() == Freshness.Kind.UNKNOWN
            || result.kind() == Freshness.Kind.UNCLEAR
            || result.kindInTrace() == Freshness.Kind.POOLED)
        && !call.isConstructorChain()
        // A fluent setter, as in "label.setWidth(40)", opens nothing.
        && !(call.hasReceiver() && Conventions.givesItself(call))
        && !types.isGivenResource(call)
        && !(call.isNew() && Conventions.isGivenBuffer(call, program));
  }

  /** The result of a call that its caller has shown to be fresh, if nothing else does. */
  Freshness orGuess(Call call) {
    Freshness result = of(call);
    return result.isFresh() ? result : guess(call);
  }

  static boolean isRequestBody(Call call, Freshness result, Program program) {
    return result.isShared() && program.isA(call.resultType(), "java.io.OutputStream");
  }

  /** A guessed resource that another one made is taken to be closed with it. */
  Freshness guess(Call call) {
    boolean isChild = call.receiver() != null && types.isResource(call.receiverType());
    return Freshness.guessed(isChild ? Integer.valueOf(Call.RECEIVER) : null);
  }

  private Freshness modelled(Call call) {
    Model model = program.model(call);
    Effect effect = model.first(RIVALS);
    if (effect == null
        && model.has(Effect.OPENS_STREAM)
        && program.isA(call.resultType(), "java.util.stream.BaseStream")) {
      return Freshness.FRESH;
    }
    if (model.has(Effect.IN_MEMORY) || (effect == null && types.holdsNothing(call.resultType()))) {
      return Freshness.NOTHING;
    }
    if (effect == null || effect == Effect.LENDS) {
      return effect == null ? Freshness.UNKNOWN : Freshness.BORROWED;
    }
    if (call.arguments().stream()
        .anyMatch(given -> program.models().is(Nodes.type(given), Effect.GETS_NO_BODY))) {
      return Freshness.NOTHING;
    }
    if (effect == Effect.OPENS_CHILD) {
      boolean isShared = model.has(Effect.SAME_RESULT) || model.has(Effect.REMOTE);
      // A statement that is kept for reuse closes its rows when it is run again.
      VarSymbol parent = Nodes.variable(call.receiver());
      boolean isReused =
          parent != null && Nodes.isField(parent) && program.isA(parent.type, "java.sql.Statement");
      return call.isOnThis() || isReused
          ? Freshness.BORROWED
          : new Freshness(Freshness.Kind.FRESH, true, false, isShared, Call.RECEIVER);
    }
    // A subclass that passes nothing up, as a socket's decorator does, has nothing opened for it.
    boolean isDecorator = call.isConstructorChain() && call.arguments().isEmpty();
    // A pool with no core threads ends its idle threads by itself.
    boolean isElastic =
        call.isNew()
            && program.isA(call.resultType(), "java.util.concurrent.ThreadPoolExecutor")
            && call.arguments().size() > 3
            && Objects.equals(Nodes.constant(call.arguments().get(0)), 0);
    return isDecorator || isElastic || Origin.of(program, call.receiver()).isInMemory()
        ? Freshness.NOTHING
        : Freshness.FRESH.idle(model.has(Effect.OPENS_LATER));
  }

  private Freshness byName(Call call, MethodSymbol method, @Nullable Type type) {
    // The models are whole for the JDK. A generic result comes out of some kind of collection.
    boolean isJdk = method.packge().getQualifiedName().toString().startsWith("java.");
    if (isJdk || method.getReturnType().hasTag(TypeTag.TYPEVAR)) {
      return method.isConstructor() ? Freshness.NOTHING : Freshness.BORROWED;
    }
    boolean mayOpen =
        program.isCloseable(type)
            && !program.isA(type, "java.util.stream.BaseStream")
            && !types.isGivenResource(call);
    if (mayOpen && !call.isConstructorChain() && Conventions.opens(call, program)) {
      return guess(call);
    }
    if (method.isConstructor()) {
      return Freshness.UNCLEAR;
    }
    // The stream of a connection that belongs to someone else is closed with that connection.
    VarSymbol owner = Nodes.variable(call.receiver());
    boolean isOthers =
        call.isOnThis() || (owner != null && owner.getKind() != ElementKind.LOCAL_VARIABLE);
    boolean isView = call.arguments().isEmpty() && types.isResource(call.receiverType());
    return isView && isOthers ? Freshness.BORROWED : Freshness.UNKNOWN;
  }

  /** Whether a wrapper's supplier only gives something borrowed or in memory. */
  private boolean isStickyOverNothing(Call call) {
    return program.isSticky(call.resultType())
        && !call.arguments().isEmpty()
        && call.arguments().get(0) instanceof LambdaExpressionTree supplier
        && supplier.getBody() instanceof ExpressionTree delegate
        && holdsNothing(delegate);
  }

  private boolean holdsNothing(ExpressionTree stream) {
    VarSymbol variable = Nodes.variable(Nodes.bare(stream));
    Call wrapper = Call.at(Nodes.bare(stream));
    if (wrapper == null || !wrapper.isNew()) {
      return variable != null || Origin.of(program, stream).isInMemory();
    }
    return !ownership.opens(wrapper)
        && wrapper.arguments().stream()
            .allMatch(inner -> !program.isCloseable(Nodes.type(inner)) || holdsNothing(inner));
  }
}
