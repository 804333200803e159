package dev.ferror.checks.resources;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the objects of this compilation do with the resources in their fields. */
final class Owners {
  /** Whether a method leaves a resource that it opened in a field of its object. */
  enum Filling {
    NONE,
    ON_RETURN,
    /** It can also throw once the field is filled. */
    ON_FAILURE_TOO
  }

  private final Program program;
  private final Contracts contracts;
  private final Helpers helpers;
  private final Summaries<Body, Filling> fillings = Summaries.shallow();
  private final Summaries<ClassSymbol, Boolean> borrowers = Summaries.shallow();

  Owners(Program program, Contracts contracts, Helpers helpers) {
    this.program = program;
    this.contracts = contracts;
    this.helpers = helpers;
  }

  /** Whether a call has a method open a field of the object that makes the call. */
  boolean fillsThis(Call call) {
    return call.isOnThis() && filling(call) != Filling.NONE;
  }

  Filling filling(Call call) {
    boolean mayFill = call.hasReceiver() && !program.isCloseable(call.resultType());
    Body body = mayFill ? program.sources().body(call.method()) : null;
    Filling filling = body == null ? null : fillings.get(body, budget -> findFilling(body, budget));
    return filling == null ? Filling.NONE : filling;
  }

  private Filling findFilling(Body body, Budget budget) {
    for (Call call : body.calls()) {
      if (contracts.opens(call) || fillsThis(call)) {
        Tracker tracker = new Tracker(program, contracts, body, call).fillingItsObject();
        boolean onReturn = false;
        boolean onFailure = false;
        for (Exit exit : program.interpreter(body, tracker, budget).run(State.empty())) {
          boolean filled = Holding.of(exit.state().get(State.THIS)) != null;
          onReturn |= filled && !exit.isThrow();
          onFailure |= filled && exit.isThrow();
        }
        if (onReturn) {
          return onFailure ? Filling.ON_FAILURE_TOO : Filling.ON_RETURN;
        }
      }
    }
    return Filling.NONE;
  }

  /** Whether a factory makes an empty owner with this call, and then opens a field of it. */
  boolean isFilledAfter(Call creation, Body factory) {
    if (!creation.isNew()
        || !program.isCloseable(creation.resultType())
        || !(factory.parent(creation.tree()) instanceof VariableTree declaration)
        || !(Nodes.symbol(declaration) instanceof VarSymbol owner)) {
      return false;
    }
    for (Call call : factory.calls()) {
      if (owner.equals(Nodes.variable(call.receiver())) && filling(call) != Filling.NONE) {
        return true;
      }
      if (factory.parent(call.tree()) instanceof AssignmentTree store
          && store.getVariable() instanceof MemberSelectTree field
          && owner.equals(Nodes.variable(field.getExpression()))
          && contracts.opens(call)) {
        return true;
      }
    }
    return false;
  }

  /** How a field's initializer loses its resource when a constructor throws afterwards. */
  List<Leak.Loss> lossesInConstructors(VarSymbol field, Call open, Budget budget) {
    List<Leak.Loss> losses = new ArrayList<>();
    for (Body body : methodsOf(field.enclClass())) {
      // The initializer runs after super(...), and only in the last constructor of a chain.
      if (body.isConstructor()
          && body.calls().stream()
              .filter(Call::isConstructorChain)
              .allMatch(chain -> chain.exceptions().isEmpty() && !isOwn(chain, field))) {
        Tracker tracker = new Tracker(program, contracts, body, null);
        State entry = Helpers.holding(body, List.of(State.THIS)).startTrail(open.tree());
        program.interpreter(body, tracker, budget).run(entry).forEach(tracker::leave);
        losses.addAll(tracker.losses);
      }
    }
    return losses;
  }

  private static boolean isOwn(Call chain, VarSymbol field) {
    return chain.method() != null && chain.method().owner.equals(field.owner);
  }

  /**
   * Whether a class, such as a parser, only uses the resources that it holds. Its objects need them
   * open, and leave the closing to whoever opened them.
   */
  boolean onlyBorrows(ClassSymbol type) {
    return Boolean.TRUE.equals(borrowers.get(type, unused -> findOnlyBorrows(type)));
  }

  private boolean findOnlyBorrows(ClassSymbol type) {
    if (program.isCloseable(type.type)) {
      List<Body> closes = methodsOf(type).stream().filter(body -> isClose(body.method())).toList();
      return closes.size() == 1
          && closes.get(0).calls().isEmpty()
          && !isReachedFromOutside(type)
          && Nodes.assignedIn(closes.get(0).code()).isEmpty();
    }
    return type.getSuperclass().tsym.equals(program.symbols().objectType.tsym)
        && !isReachedFromOutside(type)
        && methodsOf(type).stream()
            .allMatch(body -> body.isConstructor() || helpers.borrowsItsObject(body));
  }

  private static boolean isClose(@Nullable MethodSymbol method) {
    return method != null && method.name.contentEquals("close") && method.params().isEmpty();
  }

  /** Whether other code may close a field: a subclass, an inner class or a neighbour. */
  private boolean isReachedFromOutside(ClassSymbol type) {
    for (Symbol member : type.members().getSymbols()) {
      boolean shared =
          member instanceof VarSymbol
              && program.isCloseable(member.type)
              && (member.flags() & Flags.PRIVATE) == 0;
      if (shared || (member instanceof ClassSymbol && !member.isStatic())) {
        return true;
      }
    }
    ClassTree outermost = program.sources().tree(type.outermostClass());
    return outermost == null
        || (type.flags() & Flags.ABSTRACT) != 0
        || Nodes.any(
            outermost,
            tree ->
                tree instanceof MemberSelectTree select
                    && !Nodes.isThis(select.getExpression())
                    && Nodes.symbol(select) instanceof VarSymbol field
                    && field.owner.equals(type)
                    && program.isCloseable(field.type));
  }

  private List<Body> methodsOf(ClassSymbol type) {
    List<Body> methods = new ArrayList<>();
    for (Symbol member : type.members().getSymbols()) {
      Body body =
          member instanceof MethodSymbol method && !method.isStatic()
              ? program.sources().body(method)
              : null;
      if (body != null) {
        methods.add(body);
      }
    }
    return methods;
  }
}
