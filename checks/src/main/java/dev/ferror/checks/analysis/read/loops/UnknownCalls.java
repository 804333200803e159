package dev.ferror.checks.analysis.read.loops;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.NoData;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges the calls that {@link AtEnd} cannot follow. */
final class UnknownCalls {
  /** What moves a source of the project's own, which need not be closeable. */
  private static final Set<String> MOVES = Set.of("seek", "setPosition", "unread");

  private UnknownCalls() {}

  /** Whether the call may wait for input, bring new input or throw. */
  static boolean mayLeave(Program program, Call call, State state) {
    Model model = program.model(call);
    MethodSymbol method = call.method();
    if (method == null || model.has(Effect.WAITS) || !program.dispatch().helpers(call).isEmpty()) {
      return true;
    }
    if (model.has(Effect.OBSERVES) || model.has(Effect.LOGS)) {
      return false;
    }
    boolean takesEof = HelperCalls.input(call, state) != null;
    if (model.has(Effect.BOUNDED)
        && (takesEof || !(model.has(Effect.NEEDS_DATA) || isAtFixedIndex(call)))) {
      return true;
    }
    boolean movesInput =
        call.hasReceiver()
            && (isInput(program, call.receiverType()) || MOVES.contains(call.name()));
    boolean getsInput = call.arguments().stream().anyMatch(a -> isInput(program, Nodes.type(a)));
    if (movesInput || getsInput || call.isOnThis()) {
      return true;
    }
    if (call.operand(state, Call.RECEIVER).tag() == NoData.EMPTY) {
      return true;
    }
    // The JDK's sinks take anything; its parsers and other people's code may object.
    return (takesEof || takesEmpty(call, state)) && !(Program.isInJdk(method) && isSink(call));
  }

  /** As in {@code buffer.put(0, b)}, which never runs out of room. */
  private static boolean isAtFixedIndex(Call call) {
    return call.arguments().size() == 2 && Nodes.constant(call.arguments().get(0)) != null;
  }

  private static boolean takesEmpty(Call call, State state) {
    return IntStream.range(0, call.arguments().size())
        .anyMatch(position -> call.operand(state, position).tag() == NoData.EMPTY);
  }

  private static boolean isInput(Program program, @Nullable Type type) {
    boolean isOutput =
        program.isA(type, "java.io.Flushable") || program.isA(type, "java.lang.Appendable");
    return program.isSticky(type) || (program.isCloseable(type) && !isOutput);
  }

  private static boolean isSink(Call call) {
    return call.hasReceiver() && call.arguments().size() == 1 && !call.name().startsWith("parse");
  }
}
