package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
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
  private final Ownership ownership;

  Parents(Ownership ownership) {
    this.program = ownership.program;
    this.ownership = ownership;
  }

  private @Nullable ExpressionTree of(Call call, Freshness result) {
    Integer position = result.parent();
    return position == null || position >= call.arguments().size()
        ? null
        : behindView(call.expression(position));
  }

  /** The operand of a body, if any, that is the parent of what one of its calls opens. */
  @Nullable Integer operandOf(Body body, Call open, Freshness result) {
    VarSymbol parent = Nodes.variable(of(open, result));
    MethodSymbol method = body.method();
    if (method == null || parent == null) {
      boolean isThis = open.isOnThis() && Objects.equals(result.parent(), Call.RECEIVER);
      return isThis && !body.isConstructor() ? result.parent() : null;
    }
    if (Nodes.isField(parent)) {
      return Nodes.isStatic(parent) || body.isConstructor() ? null : Call.RECEIVER;
    }
    int index = method.getParameters().indexOf(parent);
    return index < 0 ? null : index;
  }

  /** A view that cannot be closed, such as a connection's metadata, stands for what it shows. */
  private @Nullable ExpressionTree behindView(@Nullable ExpressionTree tree) {
    if (tree == null || ownership.isResource(Nodes.type(tree))) {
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
  boolean isCovered(Call child, Freshness result) {
    // A URL connection holds nothing but its stream, while a session is connected before its
    // channels.
    return isMadeHere(of(child, result), !result.isShared(), 0);
  }

  private boolean isMadeHere(@Nullable ExpressionTree parent, boolean mayBeIdle, int depth) {
    if (parent == null || depth > MAX_DEPTH) {
      return false;
    }
    Call call = Call.at(Nodes.bare(parent));
    if (call != null) {
      Freshness result = ownership.results.of(call);
      boolean isInMemory =
          result.kind() == Freshness.Kind.NOTHING && program.isCloseable(call.resultType());
      return isInMemory || (result.isFresh() && (mayBeIdle || !result.isIdle()));
    }
    VarSymbol variable = Nodes.variable(Nodes.bare(parent));
    if (variable == null || Nodes.isField(variable)) {
      return false;
    }
    return variable.getKind() == ElementKind.RESOURCE_VARIABLE
        || program.sources().definitions(variable).of(variable).stream()
            .anyMatch(value -> isMadeHere(value, mayBeIdle, depth + 1));
  }

  /** Whether a body has put the same shared result in a variable before this call asks again. */
  boolean wasAskedBefore(Call again, Freshness result, Body body) {
    VarSymbol parent = result.isShared() ? Nodes.variable(of(again, result)) : null;
    for (Call earlier : parent == null ? List.<Call>of() : body.calls()) {
      if (earlier.equals(again)) {
        break;
      }
      Tree statement = body.enclosing(earlier.tree(), StatementTree.class::isInstance);
      Tree scope = statement == null ? null : body.parent(statement);
      boolean isKept =
          statement instanceof VariableTree
              || (statement instanceof ExpressionStatementTree plain
                  && plain.getExpression() instanceof AssignmentTree);
      Freshness other = ownership.results.of(earlier);
      if (isKept
          && other.isShared()
          && ResultOwnership.isRequestBody(earlier, other, program)
              == ResultOwnership.isRequestBody(again, result, program)
          && earlier.name().equals("getErrorStream") == again.name().equals("getErrorStream")
          && parent != null
          && parent.equals(Nodes.variable(of(earlier, other)))
          && body.enclosing(again.tree(), tree -> tree.equals(scope)) != null
          && program.sources().definitions(parent).of(parent).size() < 2) {
        return true;
      }
    }
    return false;
  }

  /** Tags the parent of what a call has just opened. */
  State mark(Call open, Freshness result, Alias child, State state) {
    Integer position = result.parent();
    if (position == null || position >= open.arguments().size()) {
      return state;
    }
    Alias tag = child.as(Alias.Grip.PARENT);
    ExpressionTree parent = of(open, result);
    VarSymbol shown =
        Objects.equals(parent, open.expression(position)) ? null : Nodes.variable(parent);
    if (shown != null) {
      return state.set(shown, tag.value());
    }
    Value operand = open.operand(state, position);
    State alive = operand.tag() == null ? state.assume(operand, Range.NON_NULL) : null;
    return alive == null ? state : alive.tag(operand, tag);
  }

  /** The child of a field that a call on {@code this} closes, if there is one. */
  @Nullable Alias closedWithField(Call call, State state) {
    if (!call.isOnThis()) {
      return null;
    }
    for (Map.Entry<Object, Value> variable : state.variables().entrySet()) {
      Alias held = Alias.of(variable.getValue());
      if (held != null && held.grip() == Alias.Grip.PARENT && Nodes.isField(variable.getKey())) {
        Fate.Kind kind = ownership.fates.of(call, Call.RECEIVER, state).kind();
        boolean closes = kind == Fate.Kind.CLOSES || Conventions.closes(call.name());
        return closes && call.arguments().isEmpty() ? held : null;
      }
    }
    return null;
  }
}
