package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds {@code while (in.readLine() != null) use(in.readLine())}, which loses every other line. */
final class DroppedValues {
  private final Program program;

  DroppedValues(Program program) {
    this.program = program;
  }

  boolean isDropped(Call read, Body body) {
    if (body.loops().isEmpty() || !read.arguments().isEmpty()) {
      return false;
    }
    ReadKind kind = ReadKind.of(program, read);
    if (kind == null
        || !(kind == ReadKind.LINE || kind.isSingleValue())
        || !isTestForEnd(body.parent(read.tree()))
        || !body.isInLoopCondition(read.tree())) {
      return false;
    }
    Tree loop = body.enclosing(read.tree(), StatementTree.class::isInstance);
    List<Call> next = new ArrayList<>();
    for (Call call : body.calls()) {
      if (!call.equals(read)
          && Ended.streamOf(call).equals(Ended.streamOf(read))
          && body.enclosing(call.tree(), tree -> tree.equals(loop)) != null) {
        next.add(call);
      }
    }
    // With any other call, such as reset(), the dropped value may be read again or be a tag.
    return !next.isEmpty()
        && next.stream().allMatch(call -> Objects.equals(call.method(), read.method()))
        && isUsedUntested(next.get(0), body);
  }

  private static boolean isTestForEnd(@Nullable Tree tree) {
    if (!(tree instanceof BinaryTree test) || !Nodes.hasTag(Nodes.type(test), TypeTag.BOOLEAN)) {
      return false;
    }
    return Stream.of(test.getLeftOperand(), test.getRightOperand())
            .anyMatch(
                side ->
                    side.getKind() == Tree.Kind.NULL_LITERAL
                        || Objects.equals(Nodes.constant(side), -1))
        || (test.getKind() == Tree.Kind.GREATER_THAN_EQUAL
            && Objects.equals(Nodes.constant(test.getRightOperand()), 0));
  }

  /** Code that tests the second read too knows that it makes two. */
  private boolean isUsedUntested(Call read, Body body) {
    Tree parent = body.parent(read.tree());
    if (parent instanceof ExpressionStatementTree || isTestForEnd(parent)) {
      return false;
    }
    VarSymbol holder =
        Nodes.variable(parent instanceof AssignmentTree set ? set.getVariable() : parent);
    return holder == null
        || (!isTestForEnd(parent == null ? null : body.parent(parent))
            && new BufferUses(program, body)
                .mentions(holder).stream()
                    .noneMatch(mention -> isTestForEnd(body.parent(mention))));
  }
}
