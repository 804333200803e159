package dev.ferror.checks.analysis.read;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tags the -1 or null that a read gives at the end of input.
 *
 * @param origin the call that gave it; null in a helper that was handed it
 */
public record Eof(ReadKind kind, @Nullable Tree origin) implements Tag {
  /** The result of a library function that is known for this value, such as isDigit; else null. */
  public static @Nullable Value libraryResult(Model model, Call call, State state) {
    if (call.arguments().isEmpty()) {
      return null;
    }
    Value first = call.operand(state, 0);
    if (model.has(Effect.RETURNS, 0)) {
      return first.tag() instanceof Eof && call.arguments().size() == 1 ? first : null;
    }
    boolean rejects =
        model.has(Effect.REJECTS_EOF)
            && (first.tag() instanceof Eof || isEqualityWithEof(call, state));
    return rejects ? rejected(call) : null;
  }

  private static boolean isEqualityWithEof(Call call, State state) {
    return call.name().equals("equals")
        && call.operand(state, call.arguments().size() - 1).tag() instanceof Eof;
  }

  /** What a function that rejects the end of input answers. */
  public static Value rejected(Call call) {
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN) ? Value.FALSE : Value.constant(-1);
  }

  /** Whether a comparison is with a field that is not final, but only ever holds -1. */
  public static boolean isNamedIn(Program program, Comparison comparison) {
    if (comparison.other().range().isConstant()
        || !(comparison.tree() instanceof BinaryTree test)) {
      return false;
    }
    boolean isLeft = test.getLeftOperand().equals(comparison.operand());
    VarSymbol field = Nodes.variable(isLeft ? test.getRightOperand() : test.getLeftOperand());
    List<ExpressionTree> values =
        field != null && Nodes.isField(field)
            ? program.sources().definitions(field).of(field)
            : List.of();
    return values.size() == 1 && Objects.equals(Nodes.constant(values.get(0)), -1);
  }

  /** Whether the callee treats an EOF value in this position as data, an index or a length. */
  public boolean isMisusedBy(Program program, Call call, int position) {
    if (program.model(call).has(Effect.NEEDS_DATA, position)) {
      return true;
    }
    MethodSymbol method = call.method();
    if (kind.isSingleValue()) {
      // The JDK's (array, offset, length).
      return position == 2
          && method != null
          && Program.isInJdk(method)
          && !method.isVarArgs()
          && Nodes.hasTag(Nodes.type(call.arguments().get(0)), TypeTag.ARRAY)
          && Nodes.hasTag(Nodes.type(call.arguments().get(1)), TypeTag.INT);
    }
    // A count that travels with a buffer is its length.
    return kind == ReadKind.COUNT
        && !program.model(call).has(Effect.LOGS)
        && method != null
        && !method.isVarArgs()
        && call.arguments().stream().anyMatch(a -> Nodes.hasTag(Nodes.type(a), TypeTag.ARRAY));
  }
}
