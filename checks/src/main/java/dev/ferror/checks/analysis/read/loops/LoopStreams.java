package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Set;

/** Tells the streams that stay the same in each round of a loop from those that may be new. */
final class LoopStreams {
  private final Program program;
  private final Set<VarSymbol> assigned;

  /** A stream in a variable that the code assigns may be a new one each time. */
  LoopStreams(Program program, Set<VarSymbol> assigned) {
    this.program = program;
    this.assigned = assigned;
  }

  boolean areAllOf(Call call) {
    ExpressionTree receiver = call.receiver();
    return (receiver == null || isOld(receiver))
        && call.arguments().stream().allMatch(a -> !program.isCloseable(Nodes.type(a)) || isOld(a));
  }

  private boolean isOld(ExpressionTree expression) {
    ExpressionTree tree = Nodes.bare(expression);
    if (tree instanceof MemberSelectTree field
        && Nodes.variable(tree) == null
        && !Nodes.isThis(tree)) {
      return isOld(field.getExpression());
    }
    if (Call.is(tree, this::isGetter)) {
      return true;
    }
    VarSymbol variable = Nodes.variable(tree);
    return Nodes.isThis(tree) || (variable != null && !assigned.contains(variable));
  }

  /** A socket or a process gives the same stream each time. */
  boolean isGetter(Call call) {
    Model model = program.model(call);
    return model.has(Effect.REMOTE)
        && !model.has(Effect.OPENS)
        && call.receiver() != null
        && isOld(call.receiver());
  }

  /** Whether a call closes what this round has opened, which cannot bring the old input back. */
  boolean closesNew(Call call) {
    Tree closed = call.receiver() == null ? call.tree() : call.receiver();
    return call.name().equals("close") && assigned.contains(Nodes.variable(closed));
  }
}
