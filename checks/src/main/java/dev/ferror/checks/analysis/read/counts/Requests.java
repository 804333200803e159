package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Knows how much a bulk read asks for. */
final class Requests {
  private static final Set<String> BUFFER_SIZES = Set.of("remaining", "capacity", "limit");

  private final Program program;

  Requests(Program program) {
    this.program = program;
  }

  /** The position of the argument that is the buffer, or -1. */
  int bufferPosition(Call read) {
    for (int position = 0; position < read.arguments().size(); position++) {
      if (ReadKind.isBuffer(program, Nodes.type(read.arguments().get(position)))) {
        return position;
      }
    }
    return -1;
  }

  @Nullable ExpressionTree buffer(Call read) {
    int position = bufferPosition(read);
    return position < 0 ? null : read.arguments().get(position);
  }

  /** The position of the argument that is the length, or -1 if the buffer's size is. */
  int lengthPosition(Call read) {
    int buffer = bufferPosition(read);
    int last = read.arguments().size() - 1;
    return buffer < 0 || last == buffer + 2 ? last : -1;
  }

  /** The length that is passed, or else the size that the buffer was made with; null if unknown. */
  @Nullable ExpressionTree length(Call read) {
    int position = lengthPosition(read);
    return position < 0 ? size(buffer(read)) : read.arguments().get(position);
  }

  private @Nullable ExpressionTree size(@Nullable ExpressionTree buffer) {
    VarSymbol variable = Views.buffer(buffer);
    List<ExpressionTree> values =
        variable == null || variable.getKind() == ElementKind.PARAMETER
            ? List.of()
            : program.sources().definitions(variable).of(variable);
    ExpressionTree made = values.size() == 1 ? values.get(0) : buffer;
    if (made instanceof NewArrayTree array) {
      return array.getDimensions().size() == 1 ? array.getDimensions().get(0) : null;
    }
    Call call = made == null ? null : Call.at(made);
    if (call != null
        && Objects.equals(Views.viewed(call), 0)
        && Nodes.variable(call.expression(0)) != null) {
      return size(call.expression(0));
    }
    return call != null && program.model(call).has(Effect.ALLOCATES, 0)
        ? call.arguments().get(0)
        : null;
  }

  /** That length as a number, if it is a constant. */
  @Nullable Long constantLength(Call read) {
    ExpressionTree length = length(read);
    return length != null && Nodes.constant(length) instanceof Number number
        ? number.longValue()
        : null;
  }

  /** A read of one element cannot be short. */
  boolean isForOne(Call read) {
    return Objects.equals(constantLength(read), 1L);
  }

  /** Whether an expression is the number that a read asked for. */
  boolean isLengthOf(Call read, Tree expression) {
    ExpressionTree tree = expression instanceof ExpressionTree e ? Nodes.bare(e) : null;
    if (tree == null) {
      return false;
    }
    if (Nodes.constant(tree) instanceof Number number) {
      return number.longValue() > 1 && Objects.equals(constantLength(read), number.longValue());
    }
    ExpressionTree length = length(read);
    if (length != null && Nodes.bare(length).toString().equals(tree.toString())) {
      return true;
    }
    VarSymbol buffer = Views.buffer(buffer(read));
    if (buffer == null || lengthPosition(read) >= 0) {
      return false;
    }
    return tree instanceof MemberSelectTree field
        ? field.getIdentifier().contentEquals("length")
            && Nodes.symbol(field.getExpression()) instanceof VarSymbol array
            && Views.isViewOf(program, buffer, array)
        : Call.is(
            tree,
            call ->
                BUFFER_SIZES.contains(call.name())
                    && buffer.equals(Nodes.variable(call.receiver())));
  }
}
