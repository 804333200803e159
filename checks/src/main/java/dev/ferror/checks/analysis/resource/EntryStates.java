package dev.ferror.checks.analysis.resource;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import java.util.List;
import java.util.Map;

/** The states in which runs over a body start. */
final class EntryStates {
  /** Keeps a handed-in resource reachable to the end, where its state is read. */
  private static final Object ARGUMENT = "argument";

  private EntryStates() {}

  /** A constructor knows that its fields are still empty. */
  static State of(Body body) {
    State state = State.empty();
    MethodSymbol method = body.method();
    if (method != null && method.isConstructor()) {
      for (VarSymbol field : Nodes.assignedIn(body.code())) {
        if (field.owner.equals(method.owner)
            && (field.flags() & (Flags.STATIC | Flags.HASINIT)) == 0) {
          state = state.set(field, field.type.isPrimitive() ? Value.constant(0) : Value.NULL);
        }
      }
    }
    return state;
  }

  /** The variables have one open resource, which the caller can still reach afterwards. */
  static State lent(Body body, List<Object> variables) {
    State state = owned(body, ARGUMENT);
    for (Object variable : variables) {
      boolean isArray = variable instanceof VarSymbol v && Nodes.hasTag(v.type, TypeTag.ARRAY);
      Value elements = new Alias(0, Alias.Grip.CONTAINER).value();
      state = state.set(variable, isArray ? elements : state.get(ARGUMENT));
    }
    return state;
  }

  /** A variable has the only reference to an open resource. */
  static State owned(Body body, Object variable) {
    return of(body).with(new Alias.Open(0)).set(variable, new Alias(0, Alias.Grip.OWNER).value());
  }

  static boolean isFlag(Body body, int parameter) {
    Symbol symbol = body.parameter(parameter);
    return symbol != null && Nodes.hasTag(symbol.type, TypeTag.BOOLEAN);
  }

  /** Gives boolean parameters, by index, the values that a call passes. */
  static State given(Map<Integer, Range> flags, Body body, State state) {
    State entry = state;
    for (Map.Entry<Integer, Range> flag : flags.entrySet()) {
      Symbol parameter = body.parameter(flag.getKey());
      entry = parameter == null ? entry : entry.set(parameter, Value.of(flag.getValue()));
    }
    return entry;
  }
}
