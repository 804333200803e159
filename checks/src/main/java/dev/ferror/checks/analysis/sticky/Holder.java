package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.NewClassTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** Tags an object that has the wrapper in a field, such as {@code new Cursor(in)}. */
record Holder(VarSymbol field) implements Tag {
  static boolean isOn(Value value) {
    return value.tag() instanceof Holder;
  }

  /** What a {@code new} makes, if it does nothing with an argument but keep it in a final field. */
  static @Nullable Holder madeBy(Call call, int position, Program program) {
    MethodSymbol method = call.method();
    VarSymbol parameter = call.parameter(position);
    if (!(call.tree() instanceof NewClassTree creation)
        || creation.getClassBody() != null
        || method == null
        || parameter == null
        || !program.isSticky(parameter.type)) {
      return null;
    }
    Body constructor = program.sources().body(method);
    if (constructor != null
        && constructor.calls().stream()
            .anyMatch(inner -> inner.isOnThis() || Wrappers.involvesWrapper(program, inner))) {
      return null;
    }
    for (Symbol member : method.owner.members().getSymbols(Nodes::isField)) {
      if (member instanceof VarSymbol field && Nodes.isFinal(field)) {
        boolean takesIt =
            isCanonical(method)
                ? field.name.equals(parameter.name)
                : program.sources().allValuesOf(field).stream()
                    .anyMatch(value -> parameter.equals(Nodes.variable(value)));
        if (takesIt) {
          return new Holder(field);
        }
      }
    }
    return null;
  }

  /** Whether it is the constructor of a record that takes the components. */
  static boolean isCanonical(MethodSymbol method) {
    return method.isConstructor() && (method.flags() & Flags.RECORD) != 0;
  }
}
