package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.IfTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.facts.Chain;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a field that a method of release closes only if the cleanup before it succeeds. */
final class SkippedFields {
  /** Steps of cleanup that write or talk to a peer, and so fail when the disk or the link does. */
  private static final Pattern WRITES_OUT = Pattern.compile("(flush|finish|commit|write).*");

  private final Ownership ownership;
  private final Program program;
  private final Set<VarSymbol> reported = new HashSet<>();

  SkippedFields(Ownership ownership) {
    this.ownership = ownership;
    this.program = ownership.program;
  }

  /** A class that closes a field shows that the field is its own, wherever it came from. */
  List<VarSymbol> closedBy(Body body) {
    MethodSymbol method = body.method();
    List<VarSymbol> fields = new ArrayList<>(0);
    if (method == null || body.calls().size() < 2 || !Releases.isPartOfRelease(method)) {
      return fields;
    }
    for (Call call : body.calls()) {
      for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
        VarSymbol field = Nodes.variable(call.expression(position));
        if (field != null
            && field.owner.equals(method.owner)
            && !Nodes.isStatic(field)
            && !fields.contains(field)
            && ownership.isResource(field.type)
            && ownership.fate(call, position).kind() == Fate.Kind.CLOSES) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** The first such field: the others are mended along with it. */
  @Nullable FieldLeak find(Body body, Budget budget) {
    for (VarSymbol field : closedBy(body)) {
      Tree declaration = program.sources().declaration(field);
      Origin origin = Origin.of(program, declaration);
      if (reported.contains(field) || !mayHoldSomething(field, origin)) {
        continue;
      }
      Set<VarSymbol> holders = holders(field, origin);
      State entry = EntryStates.lent(body, List.copyOf(holders)).startTrail(body.declaration());
      boolean isInSuper = holders.stream().anyMatch(one -> !one.owner.equals(field.owner));
      Journal journal =
          new Tracker(ownership, body, Mode.DISTRUSTS_HOLDERS, Mode.RANKS)
              .inFields(holders)
              .failingOnly(call -> isCleanup(call) && !(isInSuper && call.isOnThis()))
              .followTagged(entry, budget);
      List<Leak.Loss> losses = journal.losses();
      losses.sort(Leak.Loss.LIKELIEST_FIRST);
      for (Leak.Loss loss : losses) {
        Trail failure = loss.cause();
        if (failure != null
            && isChecked(failure)
            && journal.closes.stream().anyMatch(close -> follows(close, failure.tree(), body))) {
          reported.add(field);
          return new FieldLeak.Skipped(
              field,
              Objects.requireNonNull(body.method()),
              failure,
              new Harm(loss.trigger(), Impact.LEAK, declaration));
        }
      }
    }
    return null;
  }

  /** Whether a close comes after a call, and not in another branch. */
  private static boolean follows(Tree close, Tree call, Body body) {
    Tree common = body.enclosing(close, tree -> body.enclosing(call, tree::equals) != null);
    return ((JCTree) close).pos > ((JCTree) call).pos
        && !(common instanceof IfTree || common instanceof SwitchTree);
  }

  private boolean isChecked(Trail failure) {
    Type exception = failure.exception();
    return exception != null
        && !(failure.tree() instanceof ThrowTree)
        && Thrown.isChecked(exception, program)
        && !program.isA(exception, "java.lang.InterruptedException");
  }

  /** Whether a field is opened here, by any sign, or is a file or a socket by its type. */
  private boolean mayHoldSomething(VarSymbol field, Origin origin) {
    return !ownership.types.holdsNothing(field.type)
        && (ownership.types.isHandle(field.type)
            || origin.any(chain -> chain.calls().anyMatch(this::mayOpen)));
  }

  private boolean mayOpen(Call call) {
    Freshness result = ownership.results.of(call);
    return result.isFresh()
        ? result.parent() == null || !result.isKnown()
        : !call.isNew() && ownership.results.mayBeFresh(call, result);
  }

  private boolean isCleanup(Call call) {
    return Conventions.closes(call.name())
        || WRITES_OUT.matcher(call.name()).matches()
        || (call.isOnThis()
            && program.dispatch().helpers(call).stream().anyMatch(Conventions::hasClosingCall));
  }

  /** The field, and those of its object whose close closes it too, as a socket's stream does. */
  private Set<VarSymbol> holders(VarSymbol field, Origin inner) {
    Set<VarSymbol> holders = new LinkedHashSet<>(List.of(field));
    for (Type type : program.types().closure(field.owner.type)) {
      for (Symbol member : type.tsym.members().getSymbols()) {
        if (member instanceof VarSymbol other
            && ownership.isResource(other.type)
            && program.sources().definitions(field).of(other).stream()
                .anyMatch(value -> Origin.of(program, value).any(outer -> closes(outer, inner)))) {
          holders.add(other);
        }
      }
    }
    return holders;
  }

  private boolean closes(Chain outer, Origin inner) {
    return inner.any(
        chain ->
            outer.liesOn(chain)
                && outer.wrappers().stream().skip(chain.wrappers().size()).allMatch(this::isView));
  }

  private boolean isView(Call call) {
    return call.isNew()
        || call.method() == null
        || (Program.isInJdk(call.method()) && !program.model(call).has(Effect.NEEDS_OPEN));
  }
}
