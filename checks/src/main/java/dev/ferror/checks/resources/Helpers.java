package dev.ferror.checks.resources;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Summarises what methods in this compilation do with resources, on demand. */
final class Helpers {
  /** A parameter, with the boolean arguments that may decide whether it is closed. */
  private record Question(Body body, int parameter, Map<Integer, Range> flags) {}

  /**
   * Whether a method's result, or a constructor's object, holds something that it opened.
   *
   * @param parent the operand whose closing closes that too, if there is one
   */
  record Result(boolean isFresh, @Nullable Integer parent) {
    static final Result BORROWED = new Result(false, null);
  }

  /** A body, with the boolean arguments that may decide what it returns. */
  private record Invocation(Body body, Map<Integer, Range> flags) {}

  /** Keeps the parameter reachable to the end, where its state is read. */
  private static final Object ARGUMENT = "argument";

  private static final Holding HELD = new Holding(0, Holding.Grip.OWNER);

  private final Program program;
  private final Contracts contracts;
  private final Summaries<Body, Boolean> touching = Summaries.shallow();
  private final Summaries<Invocation, Result> results = Summaries.deep();
  private final Summaries<Question, Fate> fates = Summaries.deep();

  Helpers(Program program, Contracts contracts) {
    this.program = program;
    this.contracts = contracts;
  }

  Result result(Body body, List<? extends ExpressionTree> arguments) {
    Map<Integer, Range> flags = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (Nodes.constant(arguments.get(i)) instanceof Integer flag
          && Nodes.hasTag(typeOf(body.parameter(i)), TypeTag.BOOLEAN)) {
        flags.put(i, Value.constant(flag).range());
      }
    }
    Result result =
        results.get(
            new Invocation(body, flags),
            budget -> findResult(body, given(flags, body, Fields.entry(body)), budget));
    return result == null ? Result.BORROWED : result;
  }

  private Result findResult(Body body, State entry, Budget budget) {
    Set<@Nullable Integer> parents = new HashSet<>();
    for (Call call : body.calls()) {
      boolean opens =
          contracts.opens(call)
              || (body.isConstructor()
                  ? contracts.owners.fillsThis(call)
                  : contracts.owners.isFilledAfter(call, body));
      if (opens && !parents.contains(null) && isReturned(call, body, entry, budget)) {
        parents.add(contracts.parents.operandOf(body, call));
      }
    }
    MethodSymbol method = body.method();
    if (method != null
        && method.isConstructor()
        && program.sources().initializers(method.enclClass()).stream()
            .anyMatch(initializer -> result(initializer, List.of()).isFresh())) {
      parents.add(null);
    }
    return new Result(!parents.isEmpty(), parents.size() == 1 ? parents.iterator().next() : null);
  }

  private boolean isReturned(Call open, Body body, State entry, Budget budget) {
    Tracker tracker = new Tracker(program, contracts, body, open);
    for (Exit exit : program.interpreter(body, tracker, budget).runFrom(open::equals, entry)) {
      if (tracker.leave(exit).has(Settled.RETURNED)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a method leaves open, and does not hand out, what its object holds. */
  boolean borrowsItsObject(Body body) {
    Question question = new Question(body, Call.RECEIVER, Map.of());
    Fate fate = fates.get(question, budget -> findFate(question, budget));
    return fate != null && fate.kind() == Fate.Kind.BORROWS;
  }

  @Nullable Fate fate(Body body, Call call, int position, State state) {
    if (position == Call.RECEIVER && !touchesParts(body)) {
      return Fate.BORROWS;
    }
    if (body.isEmpty() && call.hasReceiver() && position != Call.RECEIVER) {
      return Conventions.ofArgument(call, false);
    }
    Map<Integer, Range> flags = new HashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Range range = call.operand(state, i).range();
      if (range.isConstant() && Nodes.hasTag(typeOf(body.parameter(i)), TypeTag.BOOLEAN)) {
        flags.put(i, range);
      }
    }
    Question question = new Question(body, call.parameterIndex(position), flags);
    return fates.get(question, budget -> findFate(question, budget));
  }

  /** Saves a run for the many methods of an owner that never get near what it owns. */
  private boolean touchesParts(Body body) {
    Boolean touches =
        touching.get(body, unused -> Nodes.any(body.code(), this::isPartOrLeadsToOne));
    return !Boolean.FALSE.equals(touches);
  }

  private boolean isPartOrLeadsToOne(Tree tree) {
    if (tree instanceof MethodInvocationTree invocation) {
      Call call = Call.of(invocation);
      Body helper = call.isOnThis() ? program.sources().body(call.method()) : null;
      return call.isOnThis() && (helper == null || touchesParts(helper));
    }
    return tree instanceof ClassTree
        || Nodes.isThis(tree)
        || (Nodes.symbol(tree) instanceof VarSymbol variable
            && Nodes.isField(variable)
            && program.isCloseable(variable.type));
  }

  private static @Nullable Type typeOf(@Nullable Symbol symbol) {
    return symbol == null ? null : symbol.type;
  }

  private @Nullable Fate findFate(Question question, Budget budget) {
    Body body = question.body();
    Object variable =
        question.parameter() == Call.RECEIVER ? State.THIS : body.parameter(question.parameter());
    if (variable == null) {
      return null;
    }
    // javac fills a record's fields after its canonical constructor, out of sight.
    MethodSymbol method = body.method();
    if (method != null
        && (method.flags() & (Flags.COMPACT_RECORD_CONSTRUCTOR | Flags.GENERATEDCONSTR)) != 0) {
      return program.isCloseable(method.owner.type) ? Fate.WRAPS : Fate.KEEPS;
    }
    return judge(body, given(question.flags(), body, holding(body, List.of(variable))), budget);
  }

  private static State given(Map<Integer, Range> flags, Body body, State state) {
    State entry = state;
    for (Map.Entry<Integer, Range> flag : flags.entrySet()) {
      Symbol parameter = body.parameter(flag.getKey());
      entry = parameter == null ? entry : entry.set(parameter, Value.of(flag.getValue()));
    }
    return entry;
  }

  /** Whether a closure leaves open, and does not keep, every closeable that it captures. */
  boolean onlyBorrows(Tree closure) {
    if (closure instanceof MemberReferenceTree reference) {
      return !Conventions.closes(reference.getName().toString());
    }
    Body body = program.sources().bodyOf(closure);
    if (body == null) {
      return false;
    }
    List<Object> captured = new ArrayList<>(Nodes.namedIn(closure));
    captured.removeIf(v -> !(v instanceof VarSymbol symbol && program.isCloseable(symbol.type)));
    Fate fate =
        fates.get(
            new Question(body, 0, Map.of()),
            budget -> judge(body, holding(body, captured), budget));
    return fate != null && fate.kind() == Fate.Kind.BORROWS;
  }

  static State holding(Body body, List<Object> variables) {
    State state =
        Fields.entry(body).with(new Holding.Open(0)).set(ARGUMENT, Value.NON_NULL.tagged(HELD));
    for (Object variable : variables) {
      state = state.set(variable, state.get(ARGUMENT));
    }
    return state;
  }

  private Fate judge(Body body, State entry, Budget budget) {
    Tracker tracker = new Tracker(program, contracts, body, null);
    Set<Settled> endings = EnumSet.noneOf(Settled.class);
    boolean openOnReturn = false;
    boolean openOnFailure = false;
    boolean fails = false;
    for (Exit exit : program.interpreter(body, tracker, budget).run(entry)) {
      State end = tracker.leave(exit);
      boolean open = end.has(new Holding.Open(0));
      fails |= exit.isThrow();
      openOnFailure |= open && exit.isThrow();
      if (!exit.isThrow()) {
        openOnReturn |= open;
        endings.addAll(end.facts(Settled.class));
      }
    }
    Fate.Kind kind = kind(body, endings, openOnReturn, tracker.lentToUnknown);
    if (endings.contains(Settled.RETURNED) && isOnlyHeld(body, tracker)) {
      kind = Fate.Kind.NEEDS_OPEN;
    }
    boolean stillOurs = kind != Fate.Kind.CLOSES && kind != Fate.Kind.KEEPS;
    // A helper that closes on some of its error paths has taken that job on.
    boolean sloppy = kind == Fate.Kind.CLOSES || tracker.closes.isEmpty();
    return new Fate(kind, fails ? openOnFailure && sloppy : stillOurs);
  }

  /** Whether a constructor only puts the resource in fields of an object that never closes it. */
  private boolean isOnlyHeld(Body body, Tracker tracker) {
    MethodSymbol method = body.method();
    if (method == null || !method.isConstructor() || tracker.lentToUnknown) {
      return false;
    }
    for (Tree handover : tracker.handovers) {
      VarSymbol field = Nodes.variable(handover);
      if (field == null || Nodes.isStatic(field) || !program.isCloseable(field.type)) {
        return false;
      }
    }
    boolean isSeenWhole = program.isCloseable(method.owner.type) || !tracker.handovers.isEmpty();
    return isSeenWhole && contracts.owners.onlyBorrows(method.enclClass());
  }

  private Fate.Kind kind(Body body, Set<Settled> endings, boolean open, boolean lent) {
    if (endings.contains(Settled.RETURNED)) {
      Type result = body.resultType();
      boolean isHandle = program.isCloseable(result) || Nodes.hasTag(result, TypeTag.TYPEVAR);
      return isHandle ? Fate.Kind.WRAPS : Fate.Kind.KEEPS;
    }
    if (endings.contains(Settled.CLOSED)) {
      return open || endings.size() > 1 ? Fate.Kind.KEEPS : Fate.Kind.CLOSES;
    }
    if (endings.contains(Settled.MOVED)) {
      return Fate.Kind.KEEPS;
    }
    if (endings.contains(Settled.NEEDED)) {
      return lent ? Fate.Kind.KEEPS : Fate.Kind.NEEDS_OPEN;
    }
    return lent ? Fate.Kind.UNKNOWN : Fate.Kind.BORROWS;
  }
}
