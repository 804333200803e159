package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Objects;
import java.util.regex.Pattern;

/** Tells whether code takes "nothing waits now" for the end of input. */
final class AvailableAsEnd {
  private static final Pattern TELLS_END =
      Pattern.compile("hasNext|hasMore.*|(is|at)?(Eof|EOF|End|AtEnd)|eof");
  private static final Pattern DRAINS = Pattern.compile("(?i).*(drain|poll|available|pending).*");

  private final Program program;
  private final Reach reading;

  AvailableAsEnd(Program program, Reach reading) {
    this.program = program;
    this.reading = reading;
  }

  boolean isTakenForEnd(Tree amount, Call ask, Body body) {
    Tree test = amount;
    boolean whenEmpty = false;
    if (Nodes.isIntegral(Nodes.type(amount))) {
      if (!(body.parent(amount) instanceof BinaryTree compared)
          || !(isTestForNothing(compared) || isTestForRecord(compared, body))) {
        return false;
      }
      test = compared;
      whenEmpty =
          compared.getKind() == Tree.Kind.EQUAL_TO
              || compared.getKind() == Tree.Kind.LESS_THAN
              || compared.getKind() == Tree.Kind.LESS_THAN_EQUAL;
    }
    Tree parent = body.parent(test);
    while (parent != null && parent.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      whenEmpty = !whenEmpty;
      parent = body.parent(parent);
    }
    while (!whenEmpty
        && parent != null
        && parent.getKind() == Tree.Kind.CONDITIONAL_AND
        && body.isInLoopCondition(parent)) {
      parent = body.parent(parent);
    }
    if (parent instanceof ReturnTree) {
      return AvailableAsLength.isNamed(body, TELLS_END);
    }
    if (parent instanceof IfTree choice) {
      StatementTree branch = whenEmpty ? choice.getThenStatement() : choice.getElseStatement();
      return guardsReadingAll(choice, ask, body)
          || (branch != null && declaresEnd(branch, choice, ask, body));
    }
    return !whenEmpty
        && parent != null
        && Nodes.loopCondition(parent) != null
        && readsToEnd(parent, ask, body);
  }

  private static boolean isTestForNothing(BinaryTree test) {
    Object bound = Nodes.constant(test.getRightOperand());
    return switch (test.getKind()) {
      case EQUAL_TO, NOT_EQUAL_TO, GREATER_THAN, LESS_THAN_EQUAL -> Objects.equals(bound, 0);
      case LESS_THAN, GREATER_THAN_EQUAL -> Objects.equals(bound, 1);
      default -> false;
    };
  }

  /** As in {@code while (in.available() >= 4)}. */
  private static boolean isTestForRecord(BinaryTree test, Body body) {
    return test.getKind() == Tree.Kind.GREATER_THAN_EQUAL
        && Nodes.constant(test.getRightOperand()) != null
        && body.isInLoopCondition(test);
  }

  /** Code that goes on to wait for the whole stream only asks in order to see if it is empty. */
  private boolean guardsReadingAll(IfTree choice, Call ask, Body body) {
    return body.loopAround(choice) == null
        && body.calls().stream()
            .skip(body.calls().indexOf(ask))
            .anyMatch(
                call ->
                    program.model(call).has(Effect.READS_ALL)
                        && ReadKind.of(program, call) == null
                        && Ended.streamOf(call).equals(Ended.streamOf(ask)));
  }

  /** Whether the branch for "nothing waits" says that the input is over. */
  private boolean declaresEnd(StatementTree branch, IfTree choice, Call ask, Body body) {
    StatementTree last =
        branch instanceof BlockTree block && !block.getStatements().isEmpty()
            ? block.getStatements().get(block.getStatements().size() - 1)
            : branch;
    if (last instanceof ThrowTree failure) {
      return program.isA(Nodes.type(failure.getExpression()), "java.io.EOFException");
    }
    if (last instanceof BreakTree) {
      Tree loop = body.loopAround(choice);
      return loop != null && readsToEnd(loop, ask, body);
    }
    if (!(last instanceof ReturnTree exit) || exit.getExpression() == null) {
      return false;
    }
    if (Objects.equals(Nodes.constant(exit.getExpression()), -1)) {
      return ReadKind.of(program, body.method(), null) != null;
    }
    // A poll asks before it reads. Code that has just waited for data is parsing.
    return exit.getExpression().getKind() == Tree.Kind.NULL_LITERAL
        && body.calls().stream()
            .limit(body.calls().indexOf(ask))
            .anyMatch(call -> readsFrom(call, ask));
  }

  /** Whether a loop keeps what it reads, and nothing comes back for the rest. */
  private boolean readsToEnd(Tree loop, Call ask, Body body) {
    Tree around = body.parent(loop);
    VarSymbol stream = Nodes.variable(ask.receiver());
    Tree outer = around == null ? null : body.loopAround(around);
    if (stream == null
        || (outer != null && !Nodes.assignedIn(outer).contains(stream))
        || ReadKind.of(program, body.method(), null) != null
        || (Nodes.isField(stream) && body.calls().stream().noneMatch(call -> closes(call, ask)))
        // An inflater says 1 until its end.
        || program.isA(stream.type, "java.util.zip.InflaterInputStream")
        || mayBeCalledAgain(body)) {
      return false;
    }
    boolean keeps = false;
    for (Call call : body.calls()) {
      if (readsFrom(call, ask)) {
        boolean isInside = body.enclosing(call.tree(), loop::equals) != null;
        if (!isInside && ((JCTree) call.tree()).pos > ((JCTree) loop).pos) {
          return false;
        }
        keeps |= isInside && keepsData(call, loop, body);
      }
    }
    return keeps;
  }

  /**
   * A method that says it drains, or that adds to its caller's buffer, leaves the rest for later.
   */
  private boolean mayBeCalledAgain(Body body) {
    MethodSymbol method = body.method();
    return AvailableAsLength.isNamed(body, DRAINS)
        || (method != null
            && Nodes.hasTag(body.resultType(), TypeTag.VOID)
            && method.getParameters().stream()
                .anyMatch(
                    p ->
                        program.isA(p.type, "java.lang.AbstractStringBuilder")
                            || program.isA(p.type, "java.nio.Buffer")));
  }

  private static boolean closes(Call call, Call ask) {
    return call.name().equals("close") && Ended.streamOf(call).equals(Ended.streamOf(ask));
  }

  private boolean readsFrom(Call call, Call ask) {
    Object stream = Ended.streamOf(ask);
    return (reading.from(call) || program.model(call).has(Effect.READS_ARRAY))
        && (stream.equals(Ended.streamOf(call))
            || call.arguments().stream().anyMatch(a -> stream.equals(Ended.nameOf(a))));
  }

  private boolean keepsData(Call read, Tree loop, Body body) {
    ReadKind kind = ReadKind.of(program, read);
    if (kind == ReadKind.SKIP) {
      return false;
    }
    ExpressionTree buffer = new Requests(program).buffer(read);
    if (kind == null || buffer == null) {
      Tree parent = body.parent(read.tree());
      boolean isOnlyTested =
          parent instanceof BinaryTree && Nodes.hasTag(Nodes.type(parent), TypeTag.BOOLEAN);
      return kind == null || !(parent instanceof ExpressionStatementTree || isOnlyTested);
    }
    VarSymbol array = Views.buffer(buffer);
    BufferUses uses = new BufferUses(program, body);
    return array != null
        && !uses.isScrap(buffer)
        && uses.mentions(array).stream()
            .anyMatch(
                mention ->
                    body.enclosing(mention, read.tree()::equals) == null
                        && ((JCTree) mention).pos > ((JCTree) loop).pos);
  }
}
