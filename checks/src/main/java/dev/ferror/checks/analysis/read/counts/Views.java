package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sees through the calls that give another view of the same bytes. */
final class Views {
  private static final Set<String> OF_RECEIVER = Set.of("array", "flip", "rewind", "order");

  private Views() {}

  /** The position of the operand that a call's result is a view of; null if it is none. */
  static @Nullable Integer viewed(Call call) {
    if (call.method() == null
        || !call.method().packge().getQualifiedName().contentEquals("java.nio")) {
      return null;
    }
    if (call.name().equals("wrap") && call.arguments().size() == 1) {
      return 0;
    }
    return OF_RECEIVER.contains(call.name()) ? Call.RECEIVER : null;
  }

  /** The variable that holds the buffer behind an expression. */
  static @Nullable VarSymbol buffer(@Nullable ExpressionTree expression) {
    Call call = expression == null ? null : Call.at(Nodes.bare(expression));
    Integer position = call == null ? null : viewed(call);
    return call == null || position == null
        ? Nodes.variable(expression)
        : buffer(call.expression(position));
  }

  /** Whether a variable is only ever a view of a buffer. */
  static boolean isViewOf(Program program, @Nullable VarSymbol view, VarSymbol buffer) {
    if (view == null || view.equals(buffer)) {
      return view != null;
    }
    List<ExpressionTree> values = program.sources().definitions(view).of(view);
    return values.size() == 1
        && Call.at(values.get(0)) != null
        && buffer.equals(buffer(values.get(0)));
  }
}
