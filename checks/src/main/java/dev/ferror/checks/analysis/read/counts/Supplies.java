package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows when a stream can give less than it is asked for. */
final class Supplies {
  /** When a read or skip falls short, from best to worst. */
  enum Shortfall {
    /** The data is in memory, where its size is known. */
    NEVER,
    AT_END,
    ANY_TIME
  }

  private final Program program;
  private final OwnStreams ownStreams;

  Supplies(Program program) {
    this.program = program;
    this.ownStreams = new OwnStreams(program, this);
  }

  Shortfall of(Call read, ReadKind kind, Body body) {
    ExpressionTree stream = stream(read);
    if (stream == null
        ? program.models().is(read.receiverType(), Effect.IN_MEMORY)
        : isInMemory(stream, body)) {
      return Shortfall.NEVER;
    }
    Shortfall own = ofOwn(read, kind);
    if (own != Shortfall.ANY_TIME) {
      return own;
    }
    // A buffered stream skips no further than its buffer, whatever is under it.
    boolean isWhole =
        kind == ReadKind.SKIP
            ? seeks(read, stream)
                || (read.name().equals("skipBytes") && program.origins().isFileOrMemory(stream))
            : kind == ReadKind.FILL || program.origins().isFileOrMemory(stream);
    return isWhole ? Shortfall.AT_END : Shortfall.ANY_TIME;
  }

  /** The stream that a call reads, or null if that is {@code this}. */
  @Nullable ExpressionTree stream(Call read) {
    for (ExpressionTree argument : read.arguments()) {
      if (program.isCloseable(Nodes.type(argument))) {
        return argument;
      }
    }
    return read.isOnThis() ? null : read.receiver();
  }

  /** Also in {@code if (in instanceof ByteArrayInputStream) ...}. */
  boolean isInMemory(ExpressionTree stream, Body body) {
    VarSymbol variable = Nodes.variable(stream);
    return program.origins().isInMemory(stream)
        || (variable != null
            && body.enclosing(stream, tree -> isBranchForMemory(tree, variable, body)) != null);
  }

  private boolean isBranchForMemory(Tree branch, VarSymbol stream, Body body) {
    return body.parent(branch) instanceof IfTree choice
        && choice.getThenStatement().equals(branch)
        && Nodes.withoutParentheses(choice.getCondition()) instanceof JCTree.JCInstanceOf test
        && stream.equals(Nodes.variable(test.getExpression()))
        && program.models().is(Nodes.type(test.getType()), Effect.IN_MEMORY);
  }

  /** Whether a skip moves a position, and leaves it to the next read to meet the end. */
  boolean seeks(Call skip, @Nullable ExpressionTree stream) {
    if (program.model(skip).has(Effect.SEEKS)) {
      return true;
    }
    VarSymbol variable = Nodes.variable(stream);
    List<ExpressionTree> values = program.sources().allValuesOf(variable);
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                value -> program.models().of(skip.method(), Nodes.type(value)).has(Effect.SEEKS));
  }

  /** What the code of the project's own stream shows; the worst for any other stream. */
  Shortfall ofOwn(Call read, ReadKind kind) {
    return ownStreams.of(read, kind);
  }
}
