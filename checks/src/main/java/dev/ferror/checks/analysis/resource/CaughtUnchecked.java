package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unchecked exceptions that a body expects of its calls, as its own handlers show. */
final class CaughtUnchecked {
  private CaughtUnchecked() {}

  /** For each call, what a handler around it catches that no call is known to throw. */
  static Map<Tree, Type> in(Body body, Ownership ownership) {
    Map<Tree, Type> expected = new HashMap<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof TryTree statement && !statement.getCatches().isEmpty()) {
            add(statement, body, ownership, expected);
          }
        });
    return expected;
  }

  private static void add(
      TryTree statement, Body body, Ownership ownership, Map<Tree, Type> expected) {
    Program program = ownership.program;
    List<Call> calls = new ArrayList<>();
    for (CatchTree handler : statement.getCatches()) {
      for (Type type : Thrown.caughtBy(handler)) {
        if (!program.isA(type, "java.lang.RuntimeException")) {
          continue;
        }
        if (calls.isEmpty()) {
          body.calls().stream()
              .filter(call -> body.enclosing(call.tree(), statement.getBlock()::equals) != null)
              .forEach(calls::add);
        }
        boolean isExplained =
            calls.stream()
                .flatMap(call -> ownership.failures(call).stream())
                .anyMatch(failure -> program.types().isSubtype(failure, type));
        for (Call call : calls) {
          if (!isExplained
              && runsUnseenCode(call, program)
              && (!isCatchAll(type) || mayRunAnything(call, program))) {
            expected.put(call.tree(), type);
          }
        }
      }
    }
  }

  /** Whether a call runs a callback or a library, and not the JDK or a body that was read. */
  private static boolean runsUnseenCode(Call call, Program program) {
    MethodSymbol method = call.method();
    if (method == null || Conventions.closes(call.name()) || !program.model(call).isEmpty()) {
      return false;
    }
    return Program.isInJdk(method)
        ? method.packge().getQualifiedName().contentEquals("java.util.function")
            || method.owner.name.contentEquals("Runnable")
        : program.dispatch().bodies(call).isEmpty() && !call.name().matches("(get|is|set)[A-Z].*");
  }

  private static boolean isCatchAll(Type caught) {
    return caught.tsym.getQualifiedName().contentEquals("java.lang.RuntimeException");
  }

  /** A catch-all says nothing of a call like {@code json.addProperty("ok", true)}. */
  private static boolean mayRunAnything(Call call, Program program) {
    MethodSymbol method = call.method();
    return (method != null && (method.flags() & Flags.ABSTRACT) != 0)
        || program.isCloseable(call.receiverType())
        || program.resourceTypes().isGivenResource(call);
  }
}
