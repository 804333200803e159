package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;

/** Summarises what the methods of this compilation do with a resource that they can reach. */
final class FateSummaries {
  /**
   * @param variable a parameter, a field or {@link State#THIS}
   * @param flags the boolean and null arguments, which may decide whether it is closed
   */
  private record Question(Body body, Object variable, Map<Integer, Range> flags) {}

  private static final Object CAPTURED = "captured";

  private final Program program;
  private final Ownership ownership;
  private final Map<Body, Set<Object>> named = new HashMap<>();
  private final Summaries<Body, Boolean> touching = Summaries.shallow();
  private final Summaries<Question, Fate> fates = Summaries.deep();

  FateSummaries(Ownership ownership) {
    this.program = ownership.program;
    this.ownership = ownership;
  }

  /** The fate of an operand in one of the bodies that a call can run. */
  Fate fate(Body body, Call call, int position, State state) {
    if (position == Call.RECEIVER && !touchesParts(body)) {
      return Fate.BORROWS;
    }
    Object variable =
        position == Call.RECEIVER ? State.THIS : body.parameter(call.parameterIndex(position));
    return variable == null
        ? Fate.ESCAPES.guessed()
        : fate(body, variable, flags(body, call, state));
  }

  Fate fateOfReceiver(Body body) {
    return touchesParts(body) ? fate(body, State.THIS, Map.of()) : Fate.BORROWS;
  }

  /** The fate of what a field has, in one of the bodies that a call on its object can run. */
  Fate fate(Body body, Call call, VarSymbol field, State state) {
    return reaches(body, field, new HashSet<>())
        ? fate(body, field, flags(body, call, state))
        : Fate.BORROWS;
  }

  /** Whether a method names a field, itself or through the methods that it calls on its object. */
  private boolean reaches(Body body, VarSymbol field, Set<Body> seen) {
    if (!seen.add(body)) {
      return false;
    }
    if (named.computeIfAbsent(body, unused -> Nodes.namedIn(body.code())).contains(field)) {
      return true;
    }
    for (Call call : body.calls()) {
      for (Body callee : call.isOnThis() ? ownership.bodies(call) : List.<Body>of()) {
        if (reaches(callee, field, seen)) {
          return true;
        }
      }
    }
    return false;
  }

  Fate fate(Body body, Object variable, Map<Integer, Range> flags) {
    Question question = new Question(body, variable, flags);
    Fate fate = fates.get(question, budget -> find(question, budget));
    return fate == null ? Fate.ESCAPES.guessed() : fate;
  }

  private static Map<Integer, Range> flags(Body body, Call call, State state) {
    Map<Integer, Range> flags = new HashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Range range = call.operand(state, i).range();
      boolean isNull = range.equals(Range.NULL) && !call.isVariadic(i);
      if (isNull || (range.isConstant() && EntryStates.isFlag(body, i))) {
        flags.put(i, range);
      }
    }
    return flags;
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
      List<Body> helpers = program.dispatch().helpers(call);
      return call.isOnThis()
          && (helpers.isEmpty() || helpers.stream().anyMatch(this::touchesParts));
    }
    return tree instanceof ClassTree
        || Nodes.isThis(tree)
        || (Nodes.symbol(tree) instanceof VarSymbol variable
            && Nodes.isField(variable)
            && ownership.isResource(variable.type));
  }

  private Fate find(Question question, Budget budget) {
    Body body = question.body();
    // javac fills a record's fields after its canonical constructor, out of sight.
    MethodSymbol method = body.method();
    if (method != null
        && (method.flags() & (Flags.COMPACT_RECORD_CONSTRUCTOR | Flags.GENERATEDCONSTR)) != 0
        && method.owner.getKind() == ElementKind.RECORD) {
      return ownership.isResource(method.owner.type) ? Fate.WRAPS : Fate.HOLDS;
    }
    State entry = EntryStates.lent(body, List.of(question.variable()));
    Tracker tracker = new Tracker(ownership, body, Mode.OUTLINE);
    if (Nodes.isField(question.variable())) {
      tracker.inFields(Set.of((VarSymbol) question.variable()));
    }
    return judge(
        body, tracker.followTagged(EntryStates.given(question.flags(), body, entry), budget));
  }

  /** Whether a closure leaves open, and does not keep, every resource that it captures. */
  boolean onlyBorrows(Tree closure) {
    if (closure instanceof MemberReferenceTree reference) {
      return !Conventions.closes(reference.getName().toString());
    }
    Body body = program.sources().bodyOf(closure);
    if (body == null) {
      return false;
    }
    List<Object> captured = new ArrayList<>(Nodes.namedIn(closure));
    captured.removeIf(v -> !(v instanceof VarSymbol symbol && ownership.isResource(symbol.type)));
    State entry = EntryStates.lent(body, captured);
    Fate fate =
        fates.get(
            new Question(body, CAPTURED, Map.of()),
            budget -> judge(body, new Tracker(ownership, body).followTagged(entry, budget)));
    return fate != null && fate.kind() == Fate.Kind.BORROWS;
  }

  private Fate judge(Body body, Journal journal) {
    Fate.Kind kind = kind(body, journal);
    Fate.OnFailure onFailure;
    if (journal.fails) {
      // A helper that closes on some of its error paths has taken that job on.
      boolean isSloppy = kind == Fate.Kind.CLOSES || journal.closes.isEmpty();
      boolean staysOpen = journal.isOpenOnFailure() && isSloppy;
      onFailure = staysOpen ? Fate.OnFailure.STAYS_OPEN : Fate.OnFailure.IS_SETTLED;
    } else {
      onFailure = Fate.OnFailure.NEVER_FAILS;
    }
    return new Fate(kind, onFailure, !journal.isGuessed);
  }

  private Fate.Kind kind(Body body, Journal journal) {
    Set<Settled> endings = journal.endings;
    if (journal.isReturned) {
      Type result = body.resultType();
      if (ownership.isResource(result) || Nodes.hasTag(result, TypeTag.TYPEVAR)) {
        return Fate.Kind.WRAPS;
      }
      return body.isConstructor() && isOnlyStored(journal) ? Fate.Kind.HOLDS : Fate.Kind.ESCAPES;
    }
    if (endings.contains(Settled.CLOSED)) {
      return journal.isOpenOnReturn() || endings.size() > 1 ? Fate.Kind.KEEPS : Fate.Kind.CLOSES;
    }
    if (endings.contains(Settled.MOVED)) {
      boolean isSetter = !journal.handovers.isEmpty() && isOnlyStored(journal);
      return isSetter && Nodes.hasTag(body.resultType(), TypeTag.VOID)
          ? Fate.Kind.HOLDS
          : Fate.Kind.ESCAPES;
    }
    if (endings.contains(Settled.NEEDED)) {
      return journal.isLentToUnknown ? Fate.Kind.ESCAPES : Fate.Kind.NEEDS_OPEN;
    }
    return journal.isLentToUnknown ? Fate.Kind.UNKNOWN : Fate.Kind.BORROWS;
  }

  /** Whether all that a method does with the resource is to put it in fields of its object. */
  private boolean isOnlyStored(Journal journal) {
    for (Tree handover : journal.handovers) {
      VarSymbol field = Nodes.variable(handover);
      if (field == null
          || !Nodes.isField(field)
          || Nodes.isStatic(field)
          || !ownership.isResource(field.type)) {
        return false;
      }
    }
    return !journal.isLentToUnknown;
  }
}
