package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Sources;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells the code that runs once, from {@code main}: the end of the process cleans up after it. */
final class Tools {
  private static final int MOST_CALLS = 4;

  private final Program program;

  Tools(Program program) {
    this.program = program;
  }

  /** Whether the process ends soon after a loss, and takes the resource with it. */
  boolean endsAfter(Leak.Loss loss, Call open, Body body) {
    if (!runsOnceFromMain(body, 0)) {
      return false;
    }
    if (loss.thrown() == null) {
      // The end of a process writes no buffer, and a pool's threads keep it from ending.
      return !isInLoop(open.tree(), body) && !outlastsMain(open, body);
    }
    Tree handled =
        body.enclosing(open.tree(), tree -> tree instanceof TryTree t && !t.getCatches().isEmpty());
    boolean isCaught = loss.trail().last(Trail.Event.CAUGHT) != null;
    return handled != null ? isLastWork(handled, body) : !isCaught || isLastWork(open.tree(), body);
  }

  private boolean outlastsMain(Call open, Body body) {
    Tree outer = open.tree();
    while (body.parent(outer) instanceof NewClassTree wrapper) {
      outer = wrapper;
    }
    Type type = Nodes.type(outer);
    return program.isA(type, "java.io.Flushable")
        || program.isA(type, "java.util.concurrent.Executor");
  }

  private boolean runsOnceFromMain(Body body, int depth) {
    MethodSymbol method = body.method();
    if (method == null || isMain(method)) {
      return method != null;
    }
    List<Body> neighbours = program.sources().bodiesAround(method);
    if (depth == MOST_CALLS
        || isApi(method)
        || neighbours.stream().noneMatch(other -> isMain(other.method()))) {
      return false;
    }
    List<Sources.Caller> callers = program.sources().callersAround(method);
    return !callers.isEmpty()
        && callers.stream()
            .allMatch(
                caller ->
                    isLastWork(caller.call().tree(), caller.body())
                        && runsOnceFromMain(caller.body(), depth + 1));
  }

  /** A library class may have a {@code main} just to try its methods out. */
  private static boolean isApi(MethodSymbol method) {
    return (method.flags() & method.owner.flags() & Flags.PUBLIC) != 0;
  }

  private boolean isMain(@Nullable MethodSymbol method) {
    return method != null
        && method.name.contentEquals("main")
        && method.isStatic()
        && method.getParameters().size() == 1
        && method.getParameters().head.type instanceof Type.ArrayType arguments
        && program.isA(arguments.elemtype, "java.lang.String");
  }

  /** Whether nothing but complaints and cleanup runs in a body after a tree's statement. */
  private boolean isLastWork(Tree tree, Body body) {
    Predicate<Tree> isFollowed =
        around ->
            body.parent(around) instanceof BlockTree block
                && !around.equals(Iterables.getLast(block.getStatements()));
    return !isInLoop(tree, body) && body.enclosing(tree, isFollowed.or(this::recovers)) == null;
  }

  /** Whether a tree is a try with a handler that does more than log, exit or throw. */
  private boolean recovers(Tree tree) {
    return tree instanceof TryTree statement
        && statement.getCatches().stream()
            .flatMap(handler -> handler.getBlock().getStatements().stream())
            .anyMatch(step -> !givesUp(step));
  }

  private boolean givesUp(StatementTree step) {
    if (step instanceof ExpressionStatementTree plain) {
      return Call.is(
          plain.getExpression(),
          call -> program.model(call).has(Effect.LOGS) || program.model(call).has(Effect.EXITS));
    }
    return step instanceof ThrowTree || step instanceof ReturnTree;
  }

  private static boolean isInLoop(Tree tree, Body body) {
    return body.loopAround(tree) != null;
  }
}
