package dev.ferror.checks.analysis.read.loops;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.analysis.read.NoData;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** What the calls that read give once their input has ended. */
final class EndValues {
  private EndValues() {}

  /** The result of such a call, or null if it throws. */
  static @Nullable Value of(Program program, Call call) {
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null) {
      return kind == ReadKind.THROWING ? null : marked(kind.atEnd(call.tree()));
    }
    Model model = program.model(call);
    if (model.has(Effect.READS_ARRAY)) {
      return KnownAnswers.EMPTY;
    }
    return marked(Value.constant(model.has(Effect.READS_TOKEN) ? -1 : 0));
  }

  /** The answer to a question about the input, or null if the call is none. */
  static @Nullable Value answer(Model model) {
    if (model.has(Effect.AVAILABLE) || model.has(Effect.FALSE_AT_END)) {
      return Value.FALSE;
    }
    return model.has(Effect.AT_END) ? Value.TRUE : null;
  }

  /** A StreamTokenizer also keeps its last token in fields, and has no text for the end. */
  static State afterToken(Call call, Value token, State state) {
    MethodSymbol method = call.method();
    if (method == null) {
      return state;
    }
    Symbol type = method.owner.members().findFirst(method.name.table.fromString("ttype"));
    Symbol text = method.owner.members().findFirst(method.name.table.fromString("sval"));
    return type == null || text == null
        ? state
        : state.set(type, token).set(text, marked(Value.NULL));
  }

  /** Tags a known value, so that helpers are told of it. */
  static Value marked(Value result) {
    return result.tag() == null && result.range().isConstant()
        ? result.tagged(NoData.CONSTANT)
        : result;
  }
}
