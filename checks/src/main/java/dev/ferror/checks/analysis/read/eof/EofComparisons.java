package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Judges the comparisons of an EOF value, and of what was made from one. */
final class EofComparisons {
  private final Program program;
  private final Body body;
  private final PendingMistakes ledger;

  EofComparisons(Program program, Body body, PendingMistakes ledger) {
    this.program = program;
    this.body = body;
    this.ledger = ledger;
  }

  @Nullable State compared(Comparison comparison, State state) {
    Tag tag = comparison.value().tag();
    boolean isOfEnd = tag instanceof Eof || tag instanceof PendingMistakes.Spoiled;
    // A constant of a missing class may well be -1.
    if (tag instanceof EofCalls.Verdict || (isOfEnd && Nodes.isUnresolved(comparison.tree()))) {
      return ledger.abandon(state);
    }
    if (tag instanceof Readiness.Amount) {
      return Readiness.compared(comparison, state);
    }
    if (tag instanceof Eof || comparison.other().tag() instanceof Eof) {
      return tag instanceof Eof eof ? comparedEof(comparison, ledger.noteTest(eof, state)) : state;
    }
    if (!(tag instanceof PendingMistakes.Spoiled spoiled)) {
      return state;
    }
    Mistake mistake = spoiled.mistake();
    if (!mistake.kind().narrows()) {
      // Arithmetic keeps the sign or the distance from valid data, so testing its result works.
      boolean seesEof =
          comparison.value().range().max() < 0 || comparison.value().range().isConstant();
      if (EofTracker.isFloating(comparison.operand())) {
        return ledger.abandon(state);
      }
      if (mistake.source().kind() == ReadKind.COUNT && boundsCountedLoop(comparison)) {
        // In "i < offset + count", a count of -1 means no iteration, as it should.
        return comparison.operator() == Operator.GREATER ? null : ledger.excuse(mistake, state);
      }
      if (hasMovedAwayFromGoal(mistake, comparison)) {
        return null;
      }
      if (onlyTestsLimit(mistake, comparison)) {
        return ledger.excuse(mistake, state);
      }
      return seesEof && isDecisive(mistake, comparison) ? excuse(comparison, state) : state;
    }
    if (comparison.testsSign()) {
      ledger.noteDefeatedTest(mistake, comparison.tree());
      if (comparison.operator().isEquality()) {
        return ledger.prove(mistake, state);
      }
    }
    if (matchesUnknownChar(mistake, comparison)) {
      return comparison.operator() == Operator.EQUAL
          ? null
          : mismatch(mistake, comparison.operand(), state);
    }
    return failsToMatch(mistake, comparison) || isHalfOfRange(mistake, comparison)
        ? mismatch(mistake, comparison.operand(), state)
        : ledger.noteMisjudged(mistake, state);
  }

  /** The narrowed value in {@code operand} has failed a test, just as -1 would have. */
  State mismatch(Mistake mistake, Tree operand, State state) {
    boolean direct = Nodes.any(operand, mistake.use()::equals);
    boolean stored = Nodes.any(operand, AssignmentTree.class::isInstance);
    return direct && !stored
        ? ledger.excuseWithin(operand, state)
        : ledger.noteUnmatched(mistake, state);
  }

  /** U+FFFF lies outside {@code c >= '0' && c <= '9'} as -1 does, only on the other side. */
  private boolean isHalfOfRange(Mistake mistake, Comparison comparison) {
    VarSymbol variable = Nodes.variable(comparison.operand());
    Tree both = body.parent(comparison.tree());
    if (mistake.kind() != Mistake.Kind.CAST
        || variable == null
        || !(both instanceof BinaryTree)
        || comparison.testsSign()) {
      return false;
    }
    Set<Boolean> sides = new HashSet<>();
    Nodes.forEach(
        both,
        tree -> {
          if (tree instanceof BinaryTree test) {
            boolean isLeft = variable.equals(Nodes.variable(test.getLeftOperand()));
            ExpressionTree bound = isLeft ? test.getRightOperand() : test.getLeftOperand();
            String operator = test.getKind().name();
            if ((isLeft || variable.equals(Nodes.variable(test.getRightOperand())))
                && Nodes.constant(bound) instanceof Integer number
                && number > 0
                && number < Character.MAX_VALUE
                && operator.contains("THAN")) {
              sides.add(isLeft == operator.startsWith("LESS"));
            }
          }
        });
    return sides.size() == 2;
  }

  /** Nobody looks for U+FFFF, so {@code (char) in.read() == delimiter} is false at the end. */
  private static boolean matchesUnknownChar(Mistake mistake, Comparison comparison) {
    return comparison.operator().isEquality()
        && mistake.kind() == Mistake.Kind.CAST
        && comparison.value().range().is(Character.MAX_VALUE)
        && comparison.other().tag() == null
        && !comparison.other().range().isConstant();
  }

  private @Nullable State comparedEof(Comparison comparison, State state) {
    Value other = comparison.other();
    if (comparison.operator() == Operator.NOT_EQUAL && Eof.isNamedIn(program, comparison)) {
      return null;
    }
    if (comparison.operator() == Operator.EQUAL
        && !other.range().isConstant()
        && isParameterIn(comparison.tree())) {
      // What the caller expects to read is not -1.
      return ledger.abandon(state);
    }
    return excuse(comparison, state);
  }

  private State excuse(Comparison comparison, State state) {
    Value other = comparison.other();
    boolean seesEnd =
        other.range().max() < 0
            || (other.range().is(0) && comparison.operator() != Operator.NOT_EQUAL);
    return seesEnd ? ledger.excuseAll(state) : ledger.excuseOnLeaving(state);
  }

  private static boolean isParameterIn(Tree test) {
    return Nodes.namedIn(test).stream()
        .anyMatch(
            named ->
                named instanceof VarSymbol variable
                    && variable.getKind() == ElementKind.PARAMETER
                    && Nodes.isIntegral(variable.type));
  }

  /** Whether the value is the {@code end} of {@code for (...; i < end; i++)}. */
  private boolean boundsCountedLoop(Comparison comparison) {
    return comparison.tree().getKind() == Tree.Kind.LESS_THAN
        && ((BinaryTree) comparison.tree()).getRightOperand().equals(comparison.operand())
        && body.parent(comparison.tree()) instanceof ForLoopTree;
  }

  /** A running total that is compared with its goal has not been checked for the end of input. */
  private boolean isDecisive(Mistake mistake, Comparison comparison) {
    return mistake.source().kind() != ReadKind.COUNT
        || comparison.testsSign()
        || (comparison.operator() == Operator.AT_MOST
            && comparison.other().range().is(0)
            && !body.isInLoopCondition(comparison.tree()));
  }

  /** Whether this is like {@code (char) in.read() == 'y'}, which -1 fails just as it should. */
  private boolean failsToMatch(Mistake mistake, Comparison comparison) {
    Range other = comparison.other().range();
    return comparison.operator().isEquality()
        && ledger.keepsWholeByte(mistake)
        && other.isConstant()
        && !comparison.value().range().contains(other.min());
  }

  /** In {@code if (size + count > limit) throw ...}, the sum goes nowhere else. */
  private boolean onlyTestsLimit(Mistake mistake, Comparison comparison) {
    return mistake.source().kind() == ReadKind.COUNT
        && comparison.tree().equals(body.parent(mistake.use()))
        && mistake.use() instanceof BinaryTree
        && !body.isInLoopCondition(comparison.tree());
  }

  /**
   * In {@code for (...; at < end; at += count)}, a count of -1 cannot bring the total to its goal.
   */
  private boolean hasMovedAwayFromGoal(Mistake mistake, Comparison comparison) {
    return mistake.source().kind() == ReadKind.COUNT
        && mistake.use().getKind() == Tree.Kind.PLUS_ASSIGNMENT
        && comparison.operator() == Operator.AT_LEAST
        && !comparison.testsSign()
        && body.isInLoopCondition(comparison.tree())
        && body.loopAround(mistake.use()) instanceof ForLoopTree;
  }
}
