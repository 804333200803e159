package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the fields that a body opens, and that their class fails to close. */
public final class FieldLeaks implements Finder<FieldLeak> {
  private final Program program;
  private final Ownership ownership;
  private final SkippedFields skipped;
  private final OverwrittenFields overwritten;
  private final Map<ClassSymbol, Boolean> owners = new HashMap<>();
  private final Set<VarSymbol> judged = new HashSet<>();

  public FieldLeaks(Program program) {
    this.program = program;
    this.ownership = Ownership.of(program);
    this.skipped = new SkippedFields(ownership);
    this.overwritten = new OverwrittenFields(ownership);
  }

  @Override
  public boolean appliesTo(Body body) {
    Symbol member = Nodes.symbol(body.declaration());
    if (member == null || Nodes.isStatic(member) || !(member.owner instanceof ClassSymbol type)) {
      return false;
    }
    return CloseLoops.find(body, ownership) != null
        || (owners.computeIfAbsent(type, owner -> ownership.types.hasResourceField(owner.type))
            && !(opens(body).isEmpty()
                && skipped.closedBy(body).isEmpty()
                && Decorators.find(body, ownership) == null));
  }

  private List<Call> opens(Body body) {
    MethodSymbol method = body.method();
    if (method != null && !ownership.types.isFieldAssignedBy(method)) {
      return List.of();
    }
    List<Call> opens = new ArrayList<>(0);
    for (Call call : body.calls()) {
      if (!call.isConstructorChain()
          && !Leaks.cannotBeLost(call, body)
          && (ownership.opens(call) || isOpenedByUse(call, body))) {
        opens.add(call);
      }
    }
    return opens;
  }

  /** A class that closes a field in its own {@code close()} takes what is put there for fresh. */
  private boolean isOpenedByUse(Call call, Body body) {
    VarSymbol field =
        ownership.isResource(call.resultType()) ? Locals.assignedFrom(call.tree(), body) : null;
    if (field == null
        || !Nodes.isField(field)
        || call.isNew()
        || !ownership.results.mayBeFresh(call, ownership.results.of(call))) {
      return false;
    }
    Body close = program.sources().body(ownership.types.close(field.owner.type));
    return close != null
        && close.calls().stream()
            .anyMatch(
                one -> one.name().equals("close") && field.equals(Nodes.variable(one.receiver())));
  }

  @Override
  public List<FieldLeak> find(Body body) {
    List<FieldLeak> found = new ArrayList<>();
    Budget budget = new Budget();
    for (Call open : opens(body)) {
      Set<VarSymbol> fields = fieldsFilledBy(open, body, budget);
      if (fields.isEmpty()) {
        continue;
      }
      VarSymbol field = fields.iterator().next();
      Tree assignment =
          fields.size() == 1
              ? overwritten.find(field, open, body, () -> isOpenedWithObject(field, budget), budget)
              : null;
      if (assignment != null && found.stream().noneMatch(leak -> leak.field().equals(field))) {
        found.add(new FieldLeak.Overwritten(field, assignment));
      }
      if (ownership.opens(open) && !hasParentBeside(field, open) && judged.addAll(fields)) {
        MethodSymbol release = new Releases(ownership, fields, budget).missingIt();
        // Fields that are opened together are mended together.
        if (release != null && found.stream().noneMatch(FieldLeak.Missed.class::isInstance)) {
          found.add(new FieldLeak.Missed(field, open, release));
        }
      }
    }
    Optional.ofNullable(skipped.find(body, budget)).ifPresent(found::add);
    Optional.ofNullable(Decorators.find(body, ownership)).ifPresent(found::add);
    Optional.ofNullable(CloseLoops.find(body, ownership)).ifPresent(found::add);
    return found;
  }

  /** The fields that have what a call opens when the body returns, if nothing else has it. */
  private Set<VarSymbol> fieldsFilledBy(Call open, Body body, Budget budget) {
    Freshness result = ownership.results.orGuess(open);
    Journal journal =
        new Tracker(ownership, body, Mode.CALM)
            .inFields(Set.of())
            .follow(open, result, EntryStates.of(body), budget);
    Symbol member = Nodes.symbol(body.declaration());
    for (VarSymbol field : journal.stores) {
      if (member == null || !field.owner.equals(member.owner)) {
        return Set.of();
      }
    }
    boolean isForAWhile = !journal.isOpenOnReturn() || !journal.handovers.isEmpty();
    boolean isUnconnected = program.isA(open.resultType(), "java.net.URLConnection");
    return isForAWhile || isUnconnected ? Set.of() : journal.stores;
  }

  /** A statement is closed with its connection, which the class may have in another field. */
  private boolean hasParentBeside(VarSymbol field, Call open) {
    Integer position = ownership.results.of(open).parent();
    if (position == null || position >= open.arguments().size()) {
      return false;
    }
    ExpressionTree parent = open.expression(position);
    Type type = Nodes.type(parent);
    if (parent == null || type == null || Nodes.isThis(parent)) {
      return true;
    }
    VarSymbol variable = Nodes.variable(parent);
    if (variable != null && Nodes.isField(variable)) {
      return true;
    }
    for (Symbol other : field.owner.members().getSymbols()) {
      if (other instanceof VarSymbol && other.type.tsym.equals(type.tsym)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOpenedWithObject(VarSymbol field, Budget budget) {
    List<Body> bodies = new ArrayList<>(program.sources().initializers(field.enclClass()));
    ownership.owners.methodsOf(field.enclClass()).stream()
        .filter(Body::isConstructor)
        .forEach(bodies::add);
    for (Body body : bodies) {
      for (Call open : opens(body)) {
        if (fieldsFilledBy(open, body, budget).contains(field)) {
          return true;
        }
      }
    }
    return false;
  }
}
