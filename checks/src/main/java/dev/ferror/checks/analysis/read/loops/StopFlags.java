package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.NoData;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tests that end a loop, but that the end of input cannot change, such as {@code running} or
 * {@code socket.isConnected()}. The loop spins until other code happens to turn one.
 */
final class StopFlags {
  static final StopFlags NONE = new StopFlags();

  /** Each such test, with the answer that keeps the loop going. */
  private final Map<Tree, Boolean> calls = new HashMap<>();

  private final Map<VarSymbol, Value> fields = new LinkedHashMap<>();

  private StopFlags() {}

  StopFlags(Program program, StatementTree loop) {
    ExpressionTree condition = Nodes.loopCondition(loop);
    if (condition != null) {
      collect(program, condition, true);
    }
    if (Nodes.loopBody(loop) instanceof BlockTree block) {
      for (StatementTree statement : block.getStatements()) {
        if (statement instanceof IfTree test
            && onlyLeaves(test.getThenStatement()) != onlyLeaves(test.getElseStatement())) {
          collect(program, test.getCondition(), onlyLeaves(test.getElseStatement()));
        }
      }
    }
  }

  /** As in {@code if (stopped) break;}. */
  private static boolean onlyLeaves(@Nullable StatementTree branch) {
    return branch instanceof BlockTree block
        ? block.getStatements().size() == 1 && onlyLeaves(block.getStatements().get(0))
        : branch instanceof BreakTree || branch instanceof ReturnTree;
  }

  private void collect(Program program, ExpressionTree condition, boolean goesOn) {
    ExpressionTree tree = Nodes.withoutParentheses(condition);
    Call call = Call.at(tree);
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      collect(program, ((UnaryTree) tree).getExpression(), !goesOn);
    } else if (tree.getKind() == (goesOn ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
      collect(program, ((BinaryTree) tree).getLeftOperand(), goesOn);
      collect(program, ((BinaryTree) tree).getRightOperand(), goesOn);
    } else if (call != null && Callees.of(program).modelBehind(call).has(Effect.STOP_FLAG)) {
      calls.put(tree, goesOn);
    } else if (call != null) {
      Body getter = call.isOnThis() ? program.dispatch().onlyHelper(call) : null;
      if (getter != null && getter.results().size() == 1 && getter.calls().isEmpty()) {
        collect(program, getter.results().get(0), goesOn);
      }
    } else if (tree.getKind() == (goesOn ? Tree.Kind.NOT_EQUAL_TO : Tree.Kind.EQUAL_TO)) {
      BinaryTree test = (BinaryTree) tree;
      VarSymbol stream = Nodes.variable(test.getLeftOperand());
      if (stream != null
          && Nodes.isField(stream)
          && program.isCloseable(stream.type)
          && test.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL) {
        fields.put(stream, Value.NON_NULL);
      }
    } else {
      VarSymbol flag = Nodes.variable(tree);
      if (flag != null && Nodes.isField(flag) && Nodes.hasTag(flag.type, TypeTag.BOOLEAN)) {
        fields.put(flag, Value.of(goesOn));
      }
    }
  }

  /** The state at the loop's head. A tagged field stays as it is until the loop's code sets it. */
  State assumeIn(State state) {
    State assumed = state;
    for (Map.Entry<VarSymbol, Value> flag : fields.entrySet()) {
      assumed = assumed.set(flag.getKey(), flag.getValue().tagged(NoData.CONSTANT));
    }
    return assumed;
  }

  /** What a call in the condition gives, or null if it is no such test. */
  @Nullable Value answer(Call call) {
    Boolean answer = calls.get(call.tree());
    return answer == null ? null : Value.of(answer);
  }

  /** Whether a call may turn one of the tests, as {@code running.set(false)} does. */
  boolean mayTurn(Program program, Call call) {
    if (call.receiver() == null || program.model(call).has(Effect.STOP_FLAG)) {
      return false;
    }
    for (Tree test : calls.keySet()) {
      boolean onSame = Call.is(test, asks -> Ended.streamOf(asks).equals(Ended.streamOf(call)));
      if (onSame || call.name().equals("interrupt") || call.name().equals("close")) {
        return true;
      }
    }
    return false;
  }
}
