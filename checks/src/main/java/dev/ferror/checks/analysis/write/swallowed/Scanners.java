package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.sticky.Answer;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the scanners that read a file to its end, and so take a failure for the end. */
final class Scanners {

  private static final Set<String> READS_ALL = Set.of("tokens", "findAll", "forEachRemaining");
  private static final Set<Object> WHOLE_INPUT = Set.of("\\A", "\\Z", "\\z");

  private final Program program;

  Scanners(Program program) {
    this.program = program;
  }

  boolean opensFile(Call call) {
    if (!program.isA(call.resultType(), "java.util.Scanner")) {
      return false;
    }
    Call made = Callees.of(program).behind(call);
    return made.isNew()
        && !made.arguments().isEmpty()
        && Origin.of(program, made.arguments().get(0)).isFrom(Source.FILE);
  }

  /** Whether a scanner is read to its end here, and no code can ask it why it ended. */
  boolean isNeverAsked(Call open, Body body) {
    List<Call> calls = new ArrayList<>();
    return collectCalls(open.tree(), body, calls, new HashSet<>())
        && calls.stream().noneMatch(call -> isAsked(call, body))
        && (calls.stream().anyMatch(call -> reachesEnd(call, body)) || readsAsOneToken(calls));
  }

  private boolean isAsked(Call call, Body body) {
    return program.model(call).has(Effect.TELLS_ERROR) && Answer.to(call, body) != Answer.DISCARDED;
  }

  private static boolean reachesEnd(Call call, Body body) {
    return (call.name().startsWith("hasNext") && drivesWholeLoop(call.tree(), body))
        || READS_ALL.contains(call.name());
  }

  /** With no {@code hasNext()} before it, {@code next()} throws on most failures. */
  private static boolean readsAsOneToken(List<Call> calls) {
    return calls.stream().anyMatch(call -> call.name().equals("hasNext"))
        && calls.stream()
            .anyMatch(
                call ->
                    call.name().equals("useDelimiter")
                        && Nodes.constant(call.arguments().get(0)) instanceof String pattern
                        && WHOLE_INPUT.contains(pattern));
  }

  /** A loop that can break off searches for something, and has to cope with not finding it. */
  private static boolean drivesWholeLoop(Tree test, Body body) {
    Tree loop = body.enclosing(test, StatementTree.class::isInstance);
    return loop != null
        && body.isInLoopCondition(test)
        && !Nodes.any(
            loop, tree -> tree instanceof JCTree.JCBreak jump && loop.equals(jump.target));
  }

  /** Adds the calls on a scanner. Returns false if it goes anywhere else, where it may be asked. */
  private boolean collectCalls(Tree scanner, Body body, List<Call> calls, Set<VarSymbol> seen) {
    Tree parent = body.parent(scanner);
    Tree user = parent instanceof MemberSelectTree ? body.parent(parent) : parent;
    Call call = user == null ? null : Call.at(user);
    if (call != null && parent instanceof MemberSelectTree) {
      calls.add(call);
      return !program.isA(call.resultType(), "java.util.Scanner")
          || collectCalls(call.tree(), body, calls, seen);
    }
    if (call != null) {
      return call.name().toLowerCase(Locale.ROOT).contains("close");
    }
    if (parent instanceof VariableTree || parent instanceof AssignmentTree) {
      VarSymbol holder =
          Nodes.variable(parent instanceof AssignmentTree set ? set.getVariable() : parent);
      return holder != null
          && !Nodes.isField(holder)
          && (!seen.add(holder)
              || !Nodes.any(
                  body.code(),
                  use ->
                      use instanceof IdentifierTree
                          && holder.equals(Nodes.symbol(use))
                          && !collectCalls(use, body, calls, seen)));
    }
    return parent instanceof ExpressionStatementTree
        || parent instanceof BinaryTree
        || parent instanceof TryTree;
  }
}
