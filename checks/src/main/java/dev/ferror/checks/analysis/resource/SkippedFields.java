package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a field that a method of release closes only if the cleanup before it succeeds. */
final class SkippedFields {
  /** Steps of cleanup that write or talk to a peer, and so fail when the disk or the link does. */
  private static final Pattern WRITES_OUT = Pattern.compile("(flush|finish|commit|write).*");

  private final Contracts contracts;
  private final Program program;
  private final Set<VarSymbol> reported = new HashSet<>();

  SkippedFields(Contracts contracts) {
    this.contracts = contracts;
    this.program = contracts.program;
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
            && contracts.isResource(field.type)
            && contracts.fate(call, position).kind() == Fate.Kind.CLOSES) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** The first such field: the others are mended along with it. */
  @Nullable FieldLeak find(Body body, Budget budget) {
    for (VarSymbol field : closedBy(body)) {
      if (reported.contains(field) || !mayHoldSomething(field) || isAlsoClosedByWorker(field)) {
        continue;
      }
      State entry = Entries.lent(body, List.of(field)).startTrail(body.declaration());
      Journal journal =
          new Tracker(contracts, body)
              .inFields(Set.of(field))
              .distrustingHolders()
              .failingOnly(call -> isCleanup(call, field))
              .followTagged(entry, budget);
      List<Leak.Loss> losses = journal.losses();
      losses.sort(Leak.Loss.LIKELIEST_FIRST);
      for (Leak.Loss loss : losses) {
        Trail failure = loss.cause();
        if (failure != null
            && isChecked(failure)
            && journal.closes.stream().anyMatch(close -> follows(close, failure.tree(), body))) {
          reported.add(field);
          return new FieldLeak.Skipped(field, Objects.requireNonNull(body.method()), failure);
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

  /** Whether a field is opened here, by any sign, or is a file or a socket by its type. */
  private boolean mayHoldSomething(VarSymbol field) {
    if (contracts.types.holdsNothing(field.type)) {
      return false;
    }
    for (ExpressionTree value : program.sources().definitions(field).of(field)) {
      if (isOpened(value, 0)) {
        return true;
      }
    }
    return contracts.types.isHandle(field.type);
  }

  private boolean isOpened(ExpressionTree value, int depth) {
    Call call = Call.at(Nodes.bare(value));
    VarSymbol local = Nodes.variable(Nodes.bare(value));
    List<? extends ExpressionTree> inner = List.of();
    if (call != null) {
      Result result = contracts.results.of(call);
      if (result.isFresh() || (!call.isNew() && contracts.results.mayBeFresh(call, result))) {
        return !result.isFresh() || result.parent() == null || !result.isKnown();
      }
      inner = call.arguments();
    } else if (local != null && !Nodes.isField(local)) {
      inner = program.sources().definitions(local).of(local);
    }
    return depth < 4
        && inner.stream()
            .anyMatch(one -> contracts.isResource(Nodes.type(one)) && isOpened(one, depth + 1));
  }

  /** A worker that closes the field in a finally does so when the connection breaks, too. */
  private boolean isAlsoClosedByWorker(VarSymbol field) {
    for (Body body : contracts.owners.methodsOf(field.enclClass())) {
      MethodSymbol method = body.method();
      if (method != null && method.name.contentEquals("run") && Conventions.hasClosingCall(body)) {
        State entry = Entries.lent(body, List.of(field));
        Tracker tracker = new Tracker(contracts, body).calm().inFields(Set.of(field));
        return !tracker.followTagged(entry, new Budget()).closes.isEmpty();
      }
    }
    return false;
  }

  private boolean isChecked(Trail failure) {
    Type exception = failure.exception();
    return exception != null
        && !(failure.tree() instanceof ThrowTree)
        && Thrown.isChecked(exception, program)
        && !program.isA(exception, "java.lang.InterruptedException");
  }

  private boolean isCleanup(Call call, VarSymbol field) {
    if (contracts.failures.isRare(call)) {
      return false;
    }
    VarSymbol other = Nodes.variable(call.receiver());
    return Conventions.closes(call.name())
        ? other == null || !wraps(other, field)
        : WRITES_OUT.matcher(call.name()).matches();
  }

  /** Whether one field is made around another, whose close it then makes even if it fails. */
  private boolean wraps(VarSymbol outer, VarSymbol inner) {
    Set<Object> names = new HashSet<>(Set.of(inner));
    for (ExpressionTree value : program.sources().definitions(inner).of(inner)) {
      names.add(Nodes.variable(Nodes.bare(value)));
    }
    for (ExpressionTree value : program.sources().definitions(outer).of(outer)) {
      Call call = Call.at(Nodes.bare(value));
      boolean isView =
          call != null
              && (call.isNew()
                  || call.method() == null
                  || (Program.isInJdk(call.method())
                      && !program.model(call).has(Effect.NEEDS_OPEN)));
      if (isView && !Collections.disjoint(Nodes.namedIn(value), names)) {
        return true;
      }
    }
    return false;
  }
}
