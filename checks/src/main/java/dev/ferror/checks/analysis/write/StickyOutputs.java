package dev.ferror.checks.analysis.write;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What following outputs must know of sticky wrappers. */
final class StickyOutputs {
  private static final int MAX_DEPTH = 4;

  private StickyOutputs() {}

  /** As {@code StickyPacker.open(() -> new GZIPOutputStream(...))} does. */
  static boolean makesCompressor(Program program, Call call) {
    if (call.hasReceiver()
        || call.arguments().isEmpty()
        || !program.isSticky(call.receiverType())) {
      return false;
    }
    Tree delegate = call.arguments().get(0);
    // A ByteWriter has a buffer of its own, and so is a layer above the compressor.
    return program.model(call).isEmpty()
        && Call.is(
            delegate instanceof LambdaExpressionTree opener ? opener.getBody() : delegate,
            made -> program.model(made).has(Effect.NEEDS_FINISH));
  }

  static Model model(Program program, Call call) {
    return program.isSticky(call.receiverType())
        ? program.shared(Wrappers.class, Wrappers::new).model(call)
        : program.model(call);
  }

  /** The writer in {@code new GZIPOutputStream(out.asOutputStream())}, however it is spelt. */
  static @Nullable VarSymbol writerUnder(Program program, Tree stream) {
    return program.hasStickyTypes() ? writerUnder(program, stream, 0) : null;
  }

  private static @Nullable VarSymbol writerUnder(Program program, Tree stream, int depth) {
    // A second argument may be a writer that only shares its state.
    Call made = Call.at(stream);
    Tree under = made == null || made.arguments().isEmpty() ? stream : made.arguments().get(0);
    for (Object named : Nodes.namedIn(under)) {
      if (named instanceof VarSymbol variable && program.isA(variable.type, "java.io.Flushable")) {
        if (program.isA(variable.type, "dev.ferror.io.ByteWriter")) {
          return variable;
        }
        List<ExpressionTree> values = program.sources().allValuesOf(variable);
        return values.size() == 1 && depth < MAX_DEPTH
            ? writerUnder(program, values.get(0), depth + 1)
            : null;
      }
    }
    return null;
  }
}
