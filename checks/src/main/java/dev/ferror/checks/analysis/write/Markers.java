package dev.ferror.checks.analysis.write;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.List;
import javax.lang.model.element.ElementKind;

/** Recognises a buffer of a few bytes, such as a magic number, an offset or padding. */
final class Markers {
  private static final int MOST_BYTES = 16;

  private Markers() {}

  static boolean isMarker(Program program, ExpressionTree buffer) {
    VarSymbol local = Nodes.variable(buffer);
    if (local != null && local.getKind() == ElementKind.LOCAL_VARIABLE) {
      List<ExpressionTree> values = program.sources().definitions(local).of(local);
      return !values.isEmpty()
          && values.stream()
              .allMatch(value -> Nodes.variable(value) == null && isMarker(program, value));
    }
    Call call = Call.at(Nodes.bare(buffer));
    if (call == null
        || call.arguments().size() != 1
        || !program.isA(call.resultType(), "java.nio.ByteBuffer")
        || call.hasReceiver()) {
      return false;
    }
    ExpressionTree argument = call.arguments().get(0);
    return call.name().startsWith("allocate")
        ? isFew(argument)
        : call.name().equals("wrap") && isFewBytes(program, argument, /* followsName= */ true);
  }

  private static boolean isFewBytes(Program program, ExpressionTree bytes, boolean followsName) {
    if (bytes instanceof NewArrayTree array) {
      List<? extends ExpressionTree> elements = array.getInitializers();
      return elements == null
          ? isFew(array.getDimensions().get(0))
          : elements.size() <= MOST_BYTES
              && elements.stream().allMatch(element -> Nodes.constant(element) != null);
    }
    if (followsName
        && Nodes.symbol(bytes) instanceof VarSymbol field
        && Nodes.isStatic(field)
        && Nodes.isFinal(field)) {
      List<ExpressionTree> values = program.sources().definitions(field).of(field);
      return values.size() == 1 && isFewBytes(program, values.get(0), /* followsName= */ false);
    }
    return Call.is(
        bytes,
        call ->
            call.name().equals("getBytes")
                && call.receiver() != null
                && Nodes.constant(call.receiver()) instanceof String text
                && text.length() <= MOST_BYTES);
  }

  private static boolean isFew(ExpressionTree size) {
    return Nodes.constant(size) instanceof Integer count && count <= MOST_BYTES;
  }
}
