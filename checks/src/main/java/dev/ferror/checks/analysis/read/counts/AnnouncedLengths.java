package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@code readNBytes(n)} whose n came from the input, and whose result is never measured.
 */
final class AnnouncedLengths {
  private static final int MOST_HOPS = 3;

  private final Program program;
  private final Reach reading;

  AnnouncedLengths(Program program) {
    this.program = program;
    this.reading = Reads.withKind(program);
  }

  boolean isUnchecked(Call read, Body body) {
    return comesFromInput(read.arguments().get(0), 0) && !isMeasured(read, body);
  }

  private boolean comesFromInput(ExpressionTree number, int hops) {
    return hops <= MOST_HOPS
        && Nodes.any(
            number,
            tree ->
                Call.is(tree, reading::from)
                    || Call.is(tree, this::readsArray)
                    || (tree instanceof IdentifierTree
                        && Nodes.symbol(tree) instanceof VarSymbol local
                        && !Nodes.isField(local)
                        && !program.isCloseable(local.type)
                        && program.sources().definitions(local).of(local).stream()
                            .anyMatch(value -> comesFromInput(value, hops + 1))));
  }

  private boolean readsArray(Call call) {
    return program.model(call).has(Effect.READS_ARRAY);
  }

  private boolean isMeasured(Call read, Body body) {
    Tree parent = body.parent(read.tree());
    VarSymbol array =
        Nodes.variable(parent instanceof AssignmentTree set ? set.getVariable() : parent);
    if (array == null) {
      return parent instanceof ExpressionStatementTree || measures(parent, read);
    }
    return Nodes.any(
        body.code(),
        tree ->
            !(tree instanceof VariableTree)
                && array.equals(Nodes.variable(tree))
                && measures(body.parent(tree), read));
  }

  /** It asks for the length, or hands the array on together with the number that was announced. */
  private static boolean measures(@Nullable Tree use, Call read) {
    if (use instanceof MemberSelectTree field) {
      return field.getIdentifier().contentEquals("length");
    }
    VarSymbol announced = Nodes.variable(read.arguments().get(0));
    return use != null
        && announced != null
        && Call.is(
            use,
            call ->
                call.arguments().stream().anyMatch(a -> announced.equals(Nodes.variable(a)))
                    && !call.name().equals("copyOf"));
  }
}
