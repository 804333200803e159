package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.NoData;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** What the JDK's functions make of the values that stand in for data at the end of input. */
final class KnownAnswers {
  static final Value EMPTY = Value.NON_NULL.tagged(NoData.EMPTY);

  private KnownAnswers() {}

  /** The result of a call, or null if it is not known. */
  static @Nullable Value of(Model model, Call call, State state) {
    Value known = Eof.libraryResult(model, call, state);
    if (known != null || call.method() == null || !Program.isInJdk(call.method())) {
      return known;
    }
    if (call.operand(state, Call.RECEIVER).tag() == NoData.EMPTY) {
      return ofEmpty(call);
    }
    if (call.arguments().isEmpty()) {
      return null;
    }
    Value first = call.operand(state, 0);
    if (first.tag() == NoData.EMPTY) {
      return call.name().startsWith("equals") && isText(call.receiver()) ? Value.FALSE : null;
    }
    boolean noCharacter =
        first.tag() == NoData.CONSTANT
            && (first.isNull() || first.range().is(-1) || first.range().is(Character.MAX_VALUE));
    if (!noCharacter || call.name().contains("CodePoint")) {
      return null;
    }
    if (model.has(Effect.RETURNS, 0) && call.arguments().size() == 1) {
      return first;
    }
    return model.has(Effect.REJECTS_EOF) ? Eof.rejected(call) : null;
  }

  private static @Nullable Value ofEmpty(Call call) {
    return switch (call.name()) {
      case "isEmpty", "isBlank" -> Value.TRUE;
      case "isPresent", "hasNext" -> Value.FALSE;
      case "length", "size" -> Value.constant(0).tagged(NoData.CONSTANT);
      case "trim", "strip", "toLowerCase", "toUpperCase" -> EMPTY;
      case "equals", "equalsIgnoreCase", "startsWith", "endsWith", "contains" ->
          !call.arguments().isEmpty() && isText(call.arguments().get(0)) ? Value.FALSE : null;
      default -> null;
    };
  }

  private static boolean isText(@Nullable Tree tree) {
    return tree != null && Nodes.constant(tree) instanceof String text && !text.isEmpty();
  }

  /** Whether this is like {@code Integer.parseInt(null)}, which a retry loop may catch forever. */
  static boolean parsesNull(Call call, State state) {
    return (call.name().equals("parseInt") || call.name().equals("parseLong"))
        && call.method() != null
        && Program.isInJdk(call.method())
        && call.operand(state, 0).isNull();
  }
}
