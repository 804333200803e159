package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.IfTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Knows the ways to look at input and have the next read give it again. */
final class Lookahead {
  private Lookahead() {}

  /** Any call on an ended stream that is no read may move it: to the next entry, or back. */
  static State afterCall(Program program, Body body, Call call, State state) {
    Model model = program.model(call);
    if (model.has(Effect.OBSERVES) || !call.hasReceiver()) {
      return state;
    }
    Ended ended = new Ended(Ended.streamOf(call));
    if (state.has(ended) && call.name().equals("reset") && marksOneElement(body)) {
      return state;
    }
    State moved = program.isCloseable(call.receiverType()) ? state.without(ended::equals) : state;
    return model.has(Effect.REWINDS) || (call.name().equals("seek") && asksForLength(program, body))
        ? moved.with(Readiness.Fact.REWOUND)
        : moved;
  }

  /** After {@code mark(1)}, a reset only takes back the read that found the end. */
  private static boolean marksOneElement(Body body) {
    List<Call> marks = body.calls().stream().filter(call -> call.name().equals("mark")).toList();
    return !marks.isEmpty()
        && marks.stream()
            .allMatch(
                mark ->
                    mark.arguments().size() == 1
                        && Objects.equals(Nodes.constant(mark.arguments().get(0)), 1));
  }

  /** Code that asks for a file's length is taken to seek inside the file. */
  private static boolean asksForLength(Program program, Body body) {
    return body.calls().stream().anyMatch(call -> program.model(call).has(Effect.FILE_LENGTH));
  }

  /** The state in which a helper leaves, with whether the next read is sure to give data. */
  static State afterHelper(Program program, Body helper, State exit) {
    if (peeks(helper)) {
      return exit.facts(Ended.class).isEmpty() ? exit.with(Readiness.Fact.REWOUND) : exit;
    }
    return exit.has(Readiness.Fact.REWOUND) && consumes(program, helper)
        ? exit.without(Readiness.Fact.REWOUND::equals)
        : exit;
  }

  private static boolean peeks(Body helper) {
    MethodSymbol method = helper.method();
    return (method != null && method.name.toString().startsWith("peek")) || cache(helper) != null;
  }

  /** The field of {@code if (...) field = read(); return field;}. */
  private static @Nullable VarSymbol cache(@Nullable Body helper) {
    if (helper == null || helper.results().size() != 1 || helper.calls().isEmpty()) {
      return null;
    }
    VarSymbol field = Nodes.variable(helper.results().get(0));
    return field != null
            && Nodes.isField(field)
            && helper.calls().stream()
                .allMatch(call -> helper.enclosing(call.tree(), IfTree.class::isInstance) != null)
        ? field
        : null;
  }

  private static boolean consumes(Program program, Body helper) {
    return Nodes.assignedIn(helper.code()).stream().anyMatch(Nodes::isField)
        && helper.calls().stream()
            .anyMatch(call -> cache(program.dispatch().onlyHelper(call)) != null);
  }
}
