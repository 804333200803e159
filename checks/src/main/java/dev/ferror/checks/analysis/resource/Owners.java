package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Iterables;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the objects of this compilation do with the resources in their fields. */
final class Owners {
  /**
   * That a method leaves a resource that it opened in a field of its object.
   *
   * @param onFailureToo whether it can also throw once the field is filled
   */
  record Filling(boolean onFailureToo, boolean isKnown) {}

  private final Program program;
  private final Ownership ownership;
  final Reach closing;
  private final Summaries<Body, Filling> fillings = Summaries.shallow();

  Owners(Ownership ownership) {
    this.program = ownership.program;
    this.ownership = ownership;
    this.closing = new Reach(program, Conventions::isClosingName);
  }

  /** What a call opens for a body: its result or, in a constructor, a field of {@code this}. */
  Freshness openedBy(Call call, Body body) {
    Filling filling = body.isConstructor() && call.isOnThis() ? filling(call) : null;
    return filling == null
        ? ownership.results.of(call, body)
        : Freshness.FRESH.knownIf(filling.isKnown());
  }

  @Nullable Filling filling(Call call) {
    boolean mayFill = call.hasReceiver() && !ownership.isResource(call.resultType());
    Body body = mayFill ? program.dispatch().onlyHelper(call) : null;
    return body == null || !ownership.types.isFieldAssignedBy(call.method())
        ? null
        : fillings.get(body, budget -> findFilling(body, budget));
  }

  private @Nullable Filling findFilling(Body body, Budget budget) {
    for (Call call : body.calls()) {
      Freshness opened =
          call.isOnThis() && filling(call) != null
              ? Freshness.FRESH
              : ownership.results.of(call, body);
      if (ownership.isOwed(call, opened)) {
        Journal journal =
            new Tracker(ownership, body, Mode.CONSTRUCTS)
                .follow(call, opened, State.empty(), budget);
        if (journal.isReturnedConnected) {
          return new Filling(journal.failsInObject, opened.isKnown() && !journal.isGuessed);
        }
      }
    }
    return null;
  }

  /** Whether a body makes an empty owner with this call, and then opens a field of it. */
  boolean isOpenedAfter(Call creation, Body body) {
    VarSymbol owner = creation.isNew() ? Locals.assignedFrom(creation.tree(), body) : null;
    if (owner == null || ownership.types.isGivenResource(creation)) {
      return false;
    }
    for (Call call : body.calls()) {
      if (owner.equals(Nodes.variable(call.receiver())) && filling(call) != null) {
        return true;
      }
      if (body.parent(call.tree()) instanceof AssignmentTree store
          && store.getVariable() instanceof MemberSelectTree field
          && owner.equals(Nodes.variable(field.getExpression()))
          && ownership.opens(call)) {
        return true;
      }
    }
    return false;
  }

  /** How a field's initializer loses its resource when a constructor throws afterwards. */
  List<Leak.Loss> lossesInConstructors(VarSymbol field, Call open, boolean isIdle, Budget budget) {
    List<Leak.Loss> losses = new ArrayList<>();
    for (Body body : methodsOf(field.enclClass())) {
      // The initializer runs after super(...), and only in the last constructor of a chain.
      if (body.isConstructor()
          && body.calls().stream()
              .filter(Call::isConstructorChain)
              .allMatch(chain -> chain.exceptions().isEmpty() && !isOwn(chain, field))) {
        State entry = EntryStates.lent(body, List.of(State.THIS)).startTrail(open.tree());
        entry = isIdle ? entry.with(Alias.Note.IDLE) : entry;
        losses.addAll(
            new Tracker(ownership, body, Mode.RANKS).followTagged(entry, budget).losses());
      }
    }
    return losses;
  }

  /**
   * How a method such as {@code connect()} fails on the connection that it has just put in a field.
   * A caller that gets the exception has no reason to disconnect.
   */
  List<Leak.Loss> lossesInHandshake(
      Call open, Freshness result, Body body, Journal journal, Budget budget) {
    MethodSymbol method = body.method();
    VarSymbol field =
        journal.handovers.size() == 1
            ? Nodes.variable(Iterables.getOnlyElement(journal.handovers))
            : null;
    if (method == null
        || field == null
        || body.isConstructor()
        || Nodes.isStatic(field)
        || !field.owner.equals(method.owner)
        || result.parent() != null
        || !ownership.types.isHandle(field.type)
        || isCalledWithCleanup(method)) {
      return List.of();
    }
    List<Leak.Loss> losses =
        new Tracker(ownership, body, Mode.RANKS)
            .inFields(Set.of(field))
            .follow(open, result, EntryStates.of(body), budget)
            .losses();
    losses.removeIf(
        loss ->
            loss.thrown() == null
                || loss.trigger().compareTo(Trigger.BAD_INPUT) > 0
                || loss.trigger() == Trigger.ORDINARY_PATH);
    return losses;
  }

  /**
   * A constructor's failure is judged on its own, and a caller with a handler may release the
   * object.
   */
  private boolean isCalledWithCleanup(MethodSymbol method) {
    return program.sources().callersAround(method).stream()
        .anyMatch(
            caller ->
                caller.body().isConstructor()
                    || caller.body().enclosing(caller.call().tree(), TryTree.class::isInstance)
                        != null);
  }

  private static boolean isOwn(Call chain, VarSymbol field) {
    return chain.method() != null && chain.method().owner.equals(field.owner);
  }

  /** The fate of a stream that is wrapped in an object of a class, by what its close() does. */
  Fate wrappedIn(Call creation, Fate wraps) {
    Type made = creation.resultType();
    Body close = made == null ? null : program.sources().body(ownership.types.close(made));
    if (made == null || close == null || !leavesPartsOpen(close)) {
      return wraps;
    }
    ClassSymbol type = (ClassSymbol) made.tsym;
    boolean mayBeClosedOtherwise =
        isReachedFromOutside(type)
            || methodsOf(type).stream().anyMatch(Conventions::hasClosingCall);
    return wraps.as(mayBeClosedOtherwise ? Fate.Kind.ESCAPES : Fate.Kind.NEEDS_OPEN);
  }

  private boolean leavesPartsOpen(Body close) {
    return ownership.fates.helpers.fateOfReceiver(close).kind() == Fate.Kind.BORROWS;
  }

  /** Whether other code may close a field: a subclass, an inner class or a neighbour. */
  private boolean isReachedFromOutside(ClassSymbol type) {
    for (Symbol member : type.members().getSymbols()) {
      boolean shared =
          member instanceof VarSymbol
              && ownership.isResource(member.type)
              && (member.flags() & Flags.PRIVATE) == 0;
      if (shared || (member instanceof ClassSymbol && !member.isStatic())) {
        return true;
      }
    }
    return (type.flags() & Flags.ABSTRACT) != 0
        || isNamedThroughAnother(type, field -> ownership.isResource(field.type));
  }

  /** Whether the code around a class names such a field of it as {@code other.field}. */
  boolean isNamedThroughAnother(ClassSymbol type, Predicate<VarSymbol> wanted) {
    ClassTree outermost = program.sources().treeAround(type);
    return outermost == null
        || Nodes.any(
            outermost,
            tree ->
                tree instanceof MemberSelectTree select
                    && !Nodes.isThis(select.getExpression())
                    && Nodes.symbol(select) instanceof VarSymbol field
                    && field.owner.equals(type)
                    && wanted.test(field));
  }

  /** The bodies of a class's constructors and instance methods. */
  List<Body> methodsOf(TypeSymbol type) {
    List<Body> methods = new ArrayList<>();
    for (Symbol member : type.members().getSymbols()) {
      Body body =
          member instanceof MethodSymbol method && !method.isStatic()
              ? program.sources().body(method)
              : null;
      if (body != null) {
        methods.add(0, body); // A scope lists its newest member first.
      }
    }
    return methods;
  }

  /** Whether no code can close what an object of the project's class has in its fields. */
  boolean isSealed(@Nullable Type type) {
    return ownership.types.hasResourceField(type)
        && type != null
        && type.tsym instanceof ClassSymbol holder
        && program.sources().declares(holder)
        && program.dispatch().family(holder).size() == 1
        && !isReachedFromOutside(holder)
        && methodsOf(holder).stream()
            .allMatch(
                method -> method.isConstructor() || isInternal(method) || leavesPartsOpen(method));
  }

  private boolean isInternal(Body body) {
    MethodSymbol method = body.method();
    return method != null
        && method.isPrivate()
        && program.sources().callersAround(method).stream()
            .allMatch(caller -> caller.call().isOnThis());
  }

  /**
   * Whether a type of the project's has a {@code close()} that only ends a piece of work, as a
   * listener's does: it is not {@code AutoCloseable}, and no implementation releases anything.
   */
  boolean releasesNothing(@Nullable Type type) {
    MethodSymbol close =
        type == null || program.isCloseable(type) || !program.sources().declares(type.tsym)
            ? null
            : ownership.types.close(type);
    List<MethodSymbol> targets =
        type == null || close == null ? List.of() : program.dispatch().targets(close, type.tsym);
    for (MethodSymbol target : targets) {
      Body body = program.sources().body(target);
      if (body == null
          || body.calls().stream()
              .anyMatch(call -> releases(call, Objects.requireNonNull(close)))) {
        return false;
      }
    }
    return !targets.isEmpty();
  }

  private boolean releases(Call call, MethodSymbol close) {
    boolean isOfFamily =
        call.name().equals("close")
            && call.receiverType() != null
            && call.receiverType().tsym.isSubClass(close.owner, program.types());
    return !isOfFamily && (Conventions.closes(call.name()) || closing.from(call));
  }
}
