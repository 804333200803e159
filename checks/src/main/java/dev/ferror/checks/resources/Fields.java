package dev.ferror.checks.resources;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.Set;

/** What a path knows of the fields of {@code this}. */
final class Fields {
  private Fields() {}

  /** The state in which a body starts: a constructor knows that its fields are still empty. */
  static State entry(Body body) {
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

  /** Other fields keep their values, so that one flag can decide both an open and its close. */
  static State afterCall(Program program, Call call, State state) {
    boolean onThis = call.isOnThis() || call.isConstructorChain();
    Set<VarSymbol> changed = onThis ? program.sources().fieldsAssignedBy(call.method()) : Set.of();
    return changed.isEmpty()
        ? state
        : state.forget(key -> changed.contains(key) && state.get(key).tag() == null);
  }
}
