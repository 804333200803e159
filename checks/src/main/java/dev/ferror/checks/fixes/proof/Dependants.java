package dev.ferror.checks.fixes.proof;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows everything that may depend on a resource through one body. The check stops once a
 * resource is closed or handed over, and follows only what surely leads to it; this does neither.
 */
public final class Dependants implements Analysis {
  /** The locals that hold a dependant. */
  public final Set<VarSymbol> holders = new LinkedHashSet<>();

  /** The locals that may. */
  public final Set<VarSymbol> possibleHolders = new LinkedHashSet<>();

  /** The places that return, store or give away a dependant. */
  public final Set<Tree> handovers = new LinkedHashSet<>();

  /** The calls that close the resource. */
  public final Set<Tree> closes = new LinkedHashSet<>();

  /** Why a new close may do harm, by the place that makes it so. */
  public final SetMultimap<Tree, Doubt> doubts = LinkedHashMultimap.create();

  /** Whether code that may close it on some path gets it as an argument. */
  public boolean isLent;

  /** The calls that get a dependant. */
  final Set<Tree> uses = new HashSet<>();

  /** How the body's result, or the object that it constructs, depends on the resource. */
  @Nullable Link result;

  private final Set<Tree> returns = new HashSet<>();
  private final Set<Tree> handlers = new HashSet<>();
  private final Receivers receivers;
  private final Program program;
  private final Body body;
  private final Predicate<Call> opens;
  private boolean hasOwnParts;

  private Dependants(Program program, Body body, Predicate<Call> opens) {
    this.receivers = Receivers.of(program);
    this.program = program;
    this.body = body;
    this.opens = opens;
  }

  /** Those of what some calls open. */
  public static Dependants of(Predicate<Call> opens, Body body, Program program) {
    Dependants found = new Dependants(program, body, opens);
    program.interpreter(body, found, new Budget()).runFrom(opens, State.empty());
    return found.withOtherHandlers();
  }

  /** Those of what some variables hold as a body starts. An object's parts are its dependants. */
  static Dependants of(Map<Object, Link> given, Body body, Program program, Budget budget) {
    Dependants found =
        new Dependants(
            program,
            body,
            call -> given.containsKey(State.THIS) && Ownership.of(program).opens(call));
    State entry = State.empty();
    for (var each : given.entrySet()) {
      entry = entry.set(each.getKey(), Value.UNKNOWN.tagged(each.getValue()));
    }
    found.hasOwnParts = true;
    program.interpreter(body, found, budget).run(entry);
    Iterables.addAll(found.holders, Iterables.filter(given.keySet(), VarSymbol.class));
    return found.withOtherHandlers();
  }

  /** No path leads to a handler for what {@code a[i]} or {@code n / m} throws. */
  private Dependants withOtherHandlers() {
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof CatchTree
              && !handlers.contains(tree)
              && !Collections.disjoint(Nodes.namedIn(tree), Sets.union(holders, possibleHolders))) {
            doubts.put(tree, Doubt.KEPT);
          }
        });
    return this;
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    handlers.add(handler);
    return state;
  }

  /** What a caller must doubt. Empty if no dependant leaves the body but as its result. */
  Set<Doubt> doubtsOfCaller() {
    Set<Doubt> all = EnumSet.noneOf(Doubt.class);
    Multimaps.filterKeys(doubts, place -> !returns.contains(place)).values().forEach(all::add);
    if (!returns.containsAll(handovers)) {
      all.add(Doubt.KEPT);
    }
    return all;
  }

  @Override
  public void call(Call call, State before, Outcomes outcomes) {
    // Any call may set any field, and may reach any handler.
    State state = before.forget(key -> Nodes.isField(key) && before.get(key).tag() == null);
    outcomes.raises(state, program.symbols().throwableType);
    Link made =
        opens.test(call)
            ? new Link(Link.Strength.CLOSES_IT, Data.hasDataElements(call.resultType()))
            : null;
    for (int at = call.hasReceiver() ? Call.RECEIVER : 0; at < call.arguments().size(); at++) {
      Link link = Link.of(call.operand(state, at));
      made = link == null ? made : Link.stronger(made, pass(call, at, link, state));
    }
    // An inner object has the one that makes it, and an exception goes who knows where.
    if (call.isNew()
        && ((present(Nodes.type(call.tree())).tsym.hasOuterInstance()
                && state.get(State.THIS).tag() != null)
            || (made != null && program.isA(call.resultType(), "java.lang.Throwable")))) {
      doubts.put(call.tree(), Doubt.KEPT);
    }
    if (call.isConstructorChain() && made != null) {
      result = Link.stronger(result, made);
      state = state.set(State.THIS, Value.NON_NULL.tagged(made));
    }
    outcomes.returns(state, Value.unknown(call.resultType()).tagged(made));
  }

  private @Nullable Link pass(Call call, int position, Link link, State state) {
    Receivers.Passing passing = receivers.pass(call, position, link, state);
    uses.add(call.tree());
    isLent |=
        position != Call.RECEIVER
            && passing.fate() != Fate.Kind.WRAPS
            && passing.fate() != Fate.Kind.CLOSES;
    if (passing.fate() == Fate.Kind.CLOSES && link.strength() == Link.Strength.CLOSES_IT) {
      closes.add(call.tree());
    } else if (passing.fate() == Fate.Kind.KEEPS && !call.isNew() && !call.isConstructorChain()) {
      escape(call.tree(), link);
    }
    for (Doubt doubt : passing.doubts()) {
      doubts.put(call.tree(), link.isSure() || doubt == Doubt.NOT_PLAIN ? doubt : Doubt.OUTLIVED);
    }
    return passing.result();
  }

  private void escape(Tree where, Link link) {
    if (link.isSure()) {
      handovers.add(where);
    } else {
      doubts.put(where, Doubt.OUTLIVED);
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    Link link = Link.of(value);
    if (link == null || use == Use.DEREFERENCE || use == Use.INDEX || use == Use.LENGTH) {
      return state;
    }
    if (use == Use.FIELD && isOwnPart(Nodes.variable(where), state)) {
      result = body.isConstructor() ? Link.stronger(result, link) : result;
      return state.set(State.THIS, Value.NON_NULL.tagged(link));
    }
    if (use == Use.RETURN) {
      returns.add(where);
      result = Link.stronger(result, link);
    }
    boolean runsNow = use == Use.CAPTURE && Ownership.of(program).isOnlyUsedNow(where, body);
    if (!runsNow) {
      escape(where, link);
    }
    if (use == Use.CAPTURE && !(runsNow && receivers.isDoneWith(where, body, state))) {
      doubts.put(where, Doubt.KEPT);
    }
    return state;
  }

  /** A wrapper keeps what it is given in a field of a closeable type. */
  private boolean isOwnPart(@Nullable VarSymbol field, State state) {
    MethodSymbol method = body.method();
    return hasOwnParts
        && field != null
        && method != null
        && !field.isStatic()
        && program.isCloseable(field.type)
        && method.owner.isSubClass(field.owner, program.types())
        && (body.isConstructor() || state.get(State.THIS).tag() != null);
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    Link link = Link.of(state.get(variable));
    if (link != null && !Nodes.isField(variable)) {
      (link.isSure() ? holders : possibleHolders).add(variable);
      // Lombok closes it, and takes no such variable in a try header.
      if (Nodes.isCleanedUp(where)) {
        handovers.add(where);
      }
    }
    return state;
  }

  /** A dependant's elements, and its fields of a closeable type, are dependants. */
  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    Link link = Link.of(operands.get(0));
    boolean isElement =
        operation instanceof EnhancedForLoopTree || operation instanceof ArrayAccessTree;
    if (link == null
        || (isElement ? link.givesData() : !program.isCloseable(Nodes.type(operation)))) {
      return state;
    }
    Link.Strength strength =
        isElement || !link.isSure() ? Link.Strength.MAY_NEED_IT : Link.Strength.NEEDS_IT;
    return state.withTop(state.top().tagged(new Link(strength, false)));
  }

  @Override
  public State typeTested(Value value, Type type, boolean matches, State state) {
    // A pattern's variable gets the value with no assignment.
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof BindingPatternTree pattern
              && Nodes.symbol(pattern.getVariable()) instanceof VarSymbol bound) {
            possibleHolders.add(bound);
          }
        });
    return state;
  }
}
