package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.program.Program;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is special about a method that is itself a read. */
final class Overrides {
  private Overrides() {}

  /** Whether a result is a byte with its sign, so that 0xFF gives -1. */
  static boolean isSignedByte(Program program, Tree result, Range range) {
    if (range.min() == Byte.MIN_VALUE && range.max() <= Byte.MAX_VALUE) {
      return range.max() >= -1;
    }
    return range.min() < Byte.MIN_VALUE && range.max() >= -1 && isByte(program, result, true);
  }

  /** Whether the body deals with {@code bytes[0] < 0}, which the interpreter does not follow. */
  static boolean hasSignTest(Tree result, Body body) {
    Tree element =
        result instanceof ConditionalExpressionTree choice ? choice.getFalseExpression() : result;
    return element instanceof ArrayAccessTree
        && Nodes.any(
            body.code(),
            tree ->
                tree instanceof BinaryTree test
                    && (test.getKind() == Tree.Kind.LESS_THAN
                        || test.getKind() == Tree.Kind.GREATER_THAN_EQUAL)
                    && Objects.equals(Nodes.constant(test.getRightOperand()), 0)
                    && test.getLeftOperand().toString().equals(element.toString()));
  }

  /** Finds the bytes whose range the interpreter does not know: boxed, XORed or a helper's. */
  private static boolean isByte(Program program, Tree expression, boolean followsCalls) {
    Tree tree = expression instanceof ExpressionTree e ? Nodes.withoutParentheses(e) : expression;
    if (Nodes.hasTag(Nodes.type(tree), TypeTag.BYTE) || isBoxed(program, tree)) {
      return true;
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      ExpressionTree yes = choice.getTrueExpression();
      ExpressionTree no = choice.getFalseExpression();
      return (Nodes.constant(yes) != null && isByte(program, no, followsCalls))
          || (Nodes.constant(no) != null && isByte(program, yes, followsCalls));
    }
    if (tree.getKind() == Tree.Kind.XOR && tree instanceof BinaryTree xor) {
      return isByte(program, xor.getLeftOperand(), followsCalls)
          && isByte(program, xor.getRightOperand(), followsCalls);
    }
    Call call = followsCalls ? Call.at(tree) : null;
    if (call == null || ReadKind.of(program, call) != null) {
      return false;
    }
    if (call.name().equals("intValue")) {
      return isBoxed(program, call.receiver());
    }
    Body helper = program.dispatch().onlyHelper(call);
    return helper != null
        && helper.results().size() == 1
        && helper.results().get(0) instanceof ArrayAccessTree element
        && isByte(program, element, false);
  }

  private static boolean isBoxed(Program program, @Nullable Tree tree) {
    return program.isA(Nodes.type(tree), "java.lang.Byte");
  }

  /** Whether a field is a private limit that no getter shows. */
  static boolean isHiddenLimit(Program program, VarSymbol limit) {
    if ((limit.flags() & Flags.PRIVATE) == 0) {
      return false;
    }
    for (Symbol member : limit.owner.members().getSymbols()) {
      if (member instanceof MethodSymbol method
          && !method.isConstructor()
          && !method.name.contentEquals("available")
          && ReadKind.of(program, method, null) == null) {
        Body body = program.sources().body(method);
        if (body != null && isShownBy(body, limit)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a method gives its caller something that depends on a field. */
  private static boolean isShownBy(Body body, VarSymbol field) {
    return body.results().stream().anyMatch(result -> Nodes.namedIn(result).contains(field));
  }
}
