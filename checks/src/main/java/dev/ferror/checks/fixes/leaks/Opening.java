package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An open call, with the wrappers that go around it before anything can fail.
 *
 * @param value the outermost of them: closing it closes the resource and nothing of anyone else's
 * @param variable the variable or own field that the statement does nothing but set to the value
 */
record Opening(
    Call open, ExpressionTree value, StatementTree statement, @Nullable VarSymbol variable) {
  private static final Set<Fate.Kind> CARRIED =
      Set.of(Fate.Kind.WRAPS, Fate.Kind.RETURNS, Fate.Kind.NEEDS_OPEN);

  static Opening of(Call open, LeakSite site) {
    StatementTree statement = site.statementOf(open.tree());
    ExpressionTree whole = outermost((ExpressionTree) open.tree(), true, site);
    ExpressionTree stored = storedBy(statement);
    if (stored != null && Nodes.withoutParentheses(stored).equals(whole)) {
      return new Opening(open, whole, statement, target(statement));
    }
    // Files.lines(path) deserves a name; a stage of its pipeline does not.
    return new Opening(open, outermost((ExpressionTree) open.tree(), false, site), statement, null);
  }

  /** The first open call that a statement runs, if any. */
  static @Nullable Opening in(StatementTree statement, LeakSite site) {
    return site.callsIn(statement)
        .filter(site.ownership::opens)
        .min(Comparator.comparingInt(call -> site.end(call.tree())))
        .map(call -> of(call, site))
        .orElse(null);
  }

  /** The initializer of a declaration, or the right side of an assignment statement. */
  static @Nullable ExpressionTree storedBy(Tree statement) {
    if (statement instanceof ExpressionStatementTree simple
        && simple.getExpression() instanceof AssignmentTree assignment) {
      return assignment.getExpression();
    }
    return statement instanceof VariableTree declaration ? declaration.getInitializer() : null;
  }

  /** The variable that a declaration or an assignment statement sets. */
  static @Nullable VarSymbol target(Tree statement) {
    if (statement instanceof ExpressionStatementTree simple
        && simple.getExpression() instanceof AssignmentTree assignment) {
      return Nodes.variable(assignment.getVariable());
    }
    return statement instanceof VariableTree ? Nodes.variable(statement) : null;
  }

  private static ExpressionTree outermost(ExpressionTree value, boolean viaMethods, LeakSite site) {
    Tree parent = site.parent(value);
    if (parent instanceof MemberSelectTree select) {
      parent = site.parent(select);
    }
    boolean carries;
    if (parent instanceof ConditionalExpressionTree choice) {
      carries = isOwned(choice, Set.of(), site);
    } else {
      carries =
          parent instanceof TypeCastTree
              || (parent != null
                  && Call.is(
                      parent,
                      call -> (viaMethods || call.isNew()) && wrapsSafely(call, value, site)));
    }
    return carries && parent instanceof ExpressionTree outer && site.isCloseable(outer)
        ? outermost(outer, viaMethods, site)
        : value;
  }

  private static boolean wrapsSafely(Call call, ExpressionTree value, LeakSite site) {
    // Only by convention does the result of somebody's method close its receiver.
    boolean known = call.isNew() || (call.method() != null && Program.isInJdk(call.method()));
    ExpressionTree inner = wrapped(call, site);
    return known
        && inner != null
        && site.contains(inner, value)
        && site.callsIn(call.tree())
            .filter(later -> site.end(later.tree()) > site.end(value))
            .noneMatch(site::isLikelyToFail);
  }

  /** What closing a call's result closes, provided that the call gets no other closeable. */
  private static @Nullable ExpressionTree wrapped(Call call, LeakSite site) {
    List<Integer> positions = closeableOperands(call, site);
    if (positions.size() != 1) {
      return null;
    }
    Fate.Kind kind = site.ownership.fate(call, positions.get(0)).kind();
    return kind == Fate.Kind.WRAPS || kind == Fate.Kind.RETURNS
        ? call.expression(positions.get(0))
        : null;
  }

  private static List<Integer> closeableOperands(Call call, LeakSite site) {
    return IntStream.range(Call.RECEIVER, call.arguments().size())
        .filter(position -> site.program.isCloseable(Nodes.type(call.expression(position))))
        .boxed()
        .toList();
  }

  /** Whether closing a value closes only what it opens itself or what these variables hold. */
  static boolean isOwned(ExpressionTree value, Set<VarSymbol> owners, LeakSite site) {
    ExpressionTree bare = Nodes.bare(value);
    if (bare instanceof ConditionalExpressionTree choice) {
      return isOwned(choice.getTrueExpression(), owners, site)
          && isOwned(choice.getFalseExpression(), owners, site);
    }
    Call call = Call.at(bare);
    if (call == null) {
      VarSymbol variable = Nodes.variable(bare);
      return variable == null ? isNull(bare) : owners.contains(variable);
    }
    if (site.ownership.opens(call) && site.program.model(call).has(Effect.OPENS_CHILD)) {
      return true;
    }
    List<Integer> operands = closeableOperands(call, site);
    if (site.ownership.opens(call)) {
      return operands.stream()
          .noneMatch(position -> site.ownership.fate(call, position).kind() == Fate.Kind.WRAPS);
    }
    return operands.size() == 1
        && CARRIED.contains(site.ownership.fate(call, operands.get(0)).kind())
        && isOwned(present(call.expression(operands.get(0))), owners, site);
  }

  static boolean isNull(@Nullable ExpressionTree value) {
    return value != null && Nodes.bare(value).getKind() == Tree.Kind.NULL_LITERAL;
  }
}
