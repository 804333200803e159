package dev.ferror.checks.resources;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Relates a resource to the one that made it and will close it, as a connection a statement. */
final class Parents {
  private static final int MAX_DEPTH = 3;

  private final Program program;
  private final Contracts contracts;
  private final Helpers helpers;

  Parents(Program program, Contracts contracts, Helpers helpers) {
    this.program = program;
    this.contracts = contracts;
    this.helpers = helpers;
  }

  /** Which operand is the parent of a call's result, if any is. */
  private @Nullable Integer position(Call call) {
    if (program.model(call).has(Effect.OPENS_CHILD)) {
      return Call.RECEIVER;
    }
    Body helper =
        program.isCloseable(call.resultType()) ? program.sources().body(call.method()) : null;
    Integer parent = helper == null ? null : helpers.result(helper, call.arguments()).parent();
    return parent != null && parent < call.arguments().size() ? parent : null;
  }

  private @Nullable ExpressionTree of(Call call) {
    Integer position = position(call);
    return position == null ? null : behindView(call.expression(position));
  }

  /** The operand of a body, if any, that is the parent of what one of its calls opens. */
  @Nullable Integer operandOf(Body body, Call open) {
    VarSymbol parent = Nodes.variable(of(open));
    MethodSymbol method = body.method();
    if (parent == null || method == null) {
      return null;
    }
    if (Nodes.isField(parent)) {
      return Nodes.isStatic(parent) || body.isConstructor() ? null : Call.RECEIVER;
    }
    int index = method.getParameters().indexOf(parent);
    return index < 0 ? null : index;
  }

  /** A view that cannot be closed, such as a connection's metadata, stands for what it shows. */
  private @Nullable ExpressionTree behindView(@Nullable ExpressionTree tree) {
    if (tree == null || program.isCloseable(Nodes.type(tree))) {
      return tree;
    }
    VarSymbol variable = Nodes.variable(tree);
    List<ExpressionTree> values =
        variable == null ? List.of(tree) : program.sources().definitions(variable).of(variable);
    Call view = values.size() == 1 ? Call.at(Nodes.bare(values.get(0))) : null;
    return view != null && program.model(view).has(Effect.NEEDS_OPEN, Call.RECEIVER)
        ? view.receiver()
        : tree;
  }

  /** Closing a parent closes its children, so one finding on the parent is enough. */
  boolean isOpenedBeside(Call child) {
    return isOpenedHere(of(child), 0);
  }

  private boolean isOpenedHere(@Nullable ExpressionTree parent, int depth) {
    if (parent == null || depth > MAX_DEPTH) {
      return false;
    }
    Call call = Call.at(Nodes.bare(parent));
    if (call != null) {
      return position(call) != null || contracts.opens(call);
    }
    VarSymbol variable = Nodes.variable(Nodes.bare(parent));
    if (variable == null || Nodes.isField(variable)) {
      return false;
    }
    return variable.getKind() == ElementKind.RESOURCE_VARIABLE
        || program.sources().definitions(variable).of(variable).stream()
            .anyMatch(value -> isOpenedHere(value, depth + 1));
  }

  /** Tags the parent of what a call has just opened. */
  State mark(Call open, Holding child, State state) {
    Integer position = position(open);
    if (position == null) {
      return state;
    }
    Holding tag = child.as(Holding.Grip.PARENT);
    ExpressionTree parent = of(open);
    VarSymbol shown =
        Objects.equals(parent, open.expression(position)) ? null : Nodes.variable(parent);
    if (shown != null) {
      return state.set(shown, Value.NON_NULL.tagged(tag));
    }
    Value operand = open.operand(state, position);
    State alive = operand.tag() == null ? state.assume(operand, Range.NON_NULL) : null;
    return alive == null ? state : alive.tag(operand, tag);
  }

  /** The child of a field that a call on {@code this} closes, if there is one. */
  @Nullable Holding closedWithField(Call call, State state) {
    if (!call.isOnThis()) {
      return null;
    }
    for (Map.Entry<Object, Value> variable : state.variables().entrySet()) {
      Holding held = Holding.of(variable.getValue());
      if (held != null && held.grip() == Holding.Grip.PARENT && Nodes.isField(variable.getKey())) {
        Fate.Kind kind = contracts.fate(call, Call.RECEIVER, state).kind();
        boolean closes = kind == Fate.Kind.CLOSES || Conventions.closes(call.name());
        return closes && call.arguments().isEmpty() ? held : null;
      }
    }
    return null;
  }
}
