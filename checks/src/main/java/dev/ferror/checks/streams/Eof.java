package dev.ferror.checks.streams;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Tags the -1 or null that a read gives at the end of input.
 *
 * @param origin the call that gave it; null in a helper that was handed it
 */
public record Eof(ReadKind kind, @Nullable Tree origin) implements Tag {
  /** The result of a library function that is known for this value, such as isDigit; else null. */
  public static @Nullable Value libraryResult(Model model, Call call, State state) {
    if (call.arguments().isEmpty() || !(call.operand(state, 0).tag() instanceof Eof)) {
      return null;
    }
    if (model.has(Effect.RETURNS, 0)) {
      return call.operand(state, 0);
    }
    if (!model.has(Effect.REJECTS_EOF)) {
      return null;
    }
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN) ? Value.FALSE : Value.constant(-1);
  }

  /** Whether the callee treats an EOF value in this position as data, an index or a length. */
  public boolean isMisusedBy(Program program, Call call, int position) {
    if (program.model(call).has(Effect.NEEDS_DATA, position)) {
      return true;
    }
    // A count that travels with a buffer is its length.
    return kind == ReadKind.COUNT
        && !program.model(call).has(Effect.LOGS)
        && call.method() != null
        && !call.method().isVarArgs()
        && call.arguments().stream().anyMatch(a -> Nodes.hasTag(Nodes.type(a), TypeTag.ARRAY));
  }
}
