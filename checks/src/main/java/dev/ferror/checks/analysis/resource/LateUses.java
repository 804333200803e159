package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where a body uses, or returns, what it has closed. */
public final class LateUses implements Finder<LateUse> {
  private final Program program;
  private final Ownership ownership;

  public LateUses(Program program) {
    this.program = program;
    this.ownership = Ownership.of(program);
  }

  @Override
  public boolean appliesTo(Body body) {
    int firstClose = Integer.MAX_VALUE;
    for (Call call : body.calls()) {
      if (ownership.mayClose(call)) {
        firstClose = Math.min(firstClose, position(call.tree()));
      }
    }
    boolean closes = firstClose != Integer.MAX_VALUE;
    for (Call call : body.calls()) {
      Tree scope = program.isCloseable(call.resultType()) ? managedScope(call, body) : null;
      if (scope != null) {
        closes = true;
        firstClose = Math.min(firstClose, TreeInfo.endPos((JCTree) scope));
      }
    }
    if (closes && OpenUses.isUselessOnceClosed(body.resultType(), program)) {
      return !origins(body).isEmpty();
    }
    for (Call call : body.calls()) {
      if (position(call.tree()) > firstClose && !call.name().contains("lose") && touchesOne(call)) {
        return !origins(body).isEmpty();
      }
    }
    return false;
  }

  private boolean touchesOne(Call call) {
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      VarSymbol variable = Nodes.variable(call.expression(position));
      if (variable != null
          && !Nodes.isStatic(variable)
          && OpenUses.isUselessOnceClosed(variable.type, program)) {
        return true;
      }
    }
    return false;
  }

  private static int position(Tree tree) {
    return ((JCTree) tree).pos;
  }

  /** What a body opens, and what it puts in a try-with-resources, wherever that came from. */
  private List<Call> origins(Body body) {
    List<Call> origins = new ArrayList<>(0);
    for (Call call : body.calls()) {
      if (program.isCloseable(call.resultType())
          && ((managedScope(call, body) != null && !Origin.of(program, call.tree()).isInMemory())
              || ownership.isKnownFresh(call))) {
        origins.add(call);
      }
    }
    return origins;
  }

  /** The block at whose end a try-with-resources, or Lombok, closes what a call gives. */
  private static @Nullable Tree managedScope(Call call, Body body) {
    if (!(body.parent(call.tree()) instanceof VariableTree variable)) {
      return null;
    }
    Tree around = body.parent(variable);
    return around instanceof TryTree statement
        ? statement.getBlock()
        : Nodes.isCleanedUp(variable) ? around : null;
  }

  @Override
  public List<LateUse> find(Body body) {
    Map<Tree, LateUse> found = new LinkedHashMap<>();
    Budget budget = new Budget();
    for (Call origin : origins(body)) {
      CloseWatch watch = new CloseWatch(program, ownership, body, origin);
      program.interpreter(body, watch, budget).run(State.empty()).forEach(watch::leave);
      // What follows the first late use is the same mistake.
      watch.lateUses().stream().findFirst().ifPresent(use -> found.putIfAbsent(use.use(), use));
    }
    return List.copyOf(found.values());
  }
}
