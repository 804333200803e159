package dev.ferror.checks.fixes.reads;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.streams.ReadKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Throws EOFException where -1 would be narrowed. Only runs that took it for data change. */
final class ThrowAtEnd {
  private final Site site;
  private final List<Narrowing> all;
  private final Map<Narrowing, Boolean> allowed = new HashMap<>();

  ThrowAtEnd(Site site, List<Narrowing> all) {
    this.site = site;
    this.all = all;
  }

  boolean mend(Narrowing narrowing, SuggestedFix.Builder fix) {
    return isAllowed(narrowing)
        && (useDataInput(narrowing, fix) || guard(narrowing, fix) || callHelper(narrowing, fix));
  }

  private boolean isAllowed(Narrowing narrowing) {
    return allowed.computeIfAbsent(
        narrowing,
        unused ->
            site.needsAllInput(narrowing.use())
                && !mayBeData(narrowing)
                && site.mayThrow(narrowing.use(), "java.io.EOFException")
                && !EndHandling.isExpected(narrowing, site));
  }

  /** A helper that puts a number together from several reads can give -1 as data too. */
  private boolean mayBeData(Narrowing narrowing) {
    Set<Tree.Kind> combining =
        Set.of(Tree.Kind.LEFT_SHIFT, Tree.Kind.LEFT_SHIFT_ASSIGNMENT, Tree.Kind.MULTIPLY);
    for (ExpressionTree value : site.values(narrowing.operand())) {
      Call call = Call.at(Nodes.bare(value));
      Body helper =
          call == null || ReadKind.of(site.program, call) != null
              ? null
              : site.program.sources().body(call.method());
      if (helper != null && Nodes.any(helper.code(), tree -> combining.contains(tree.getKind()))) {
        return true;
      }
    }
    return false;
  }

  private boolean useDataInput(Narrowing narrowing, SuggestedFix.Builder fix) {
    Call read = narrowing.read();
    if (read == null
        || !read.name().equals("read")
        || !read.arguments().isEmpty()
        || !site.isOnDataInput(read)
        || !site.mayThrow(read.tree(), "java.io.IOException")) {
      return false;
    }
    boolean isIdleMask = narrowing.mask() != null && narrowing.keepsData();
    Tree around = site.path(narrowing.use()).getParentPath().getLeaf();
    boolean hasIdleParentheses =
        around instanceof ParenthesizedTree
            && site.body.parent(around) instanceof ExpressionTree outer
            && !(outer instanceof SwitchExpressionTree);
    boolean stripped =
        (narrowing.isCastToByte() || isIdleMask)
            && narrowing.strip(hasIdleParentheses ? around : narrowing.use(), site, fix);
    new Edits(site.text, fix)
        .rename(read, stripped && narrowing.isCastToByte() ? "readByte" : "readUnsignedByte");
    return true;
  }

  /** One {@code if} before a statement tests all the variables that need it there. */
  private boolean guard(Narrowing narrowing, SuggestedFix.Builder fix) {
    StatementTree place = guardPlace(narrowing);
    if (place == null) {
      return false;
    }
    String condition =
        all.stream()
            .filter(other -> site.contains(place, other.use()) && place.equals(guardPlace(other)))
            .filter(this::isAllowed)
            .map(other -> local(other) + " == -1")
            .distinct()
            .collect(Collectors.joining(" || "));
    fix.prefixWith(
        place, "if (" + condition + ") {" + site.throwingBlock(place, fix) + site.lineLike(place));
    return true;
  }

  /** The first statement whose guard also covers this narrowing. */
  private @Nullable StatementTree guardPlace(Narrowing narrowing) {
    VarSymbol variable = local(narrowing);
    for (Narrowing first : all) {
      StatementTree place =
          variable != null && variable.equals(local(first)) ? ownPlace(first) : null;
      if (place != null && covers(place, narrowing) && isAllowed(first)) {
        return place;
      }
    }
    return null;
  }

  private boolean covers(StatementTree place, Narrowing narrowing) {
    List<? extends StatementTree> block = site.siblings(place);
    for (StatementTree statement : block.subList(block.indexOf(place), block.size())) {
      if (reassigns(statement, narrowing)) {
        return false;
      }
      if (site.contains(statement, narrowing.use())) {
        return true;
      }
    }
    return false;
  }

  private static boolean reassigns(StatementTree statement, Narrowing narrowing) {
    return Nodes.any(
        statement,
        tree ->
            !tree.equals(narrowing.use())
                && Objects.equals(local(narrowing), Nodes.variable(Nodes.assignmentTarget(tree))));
  }

  /** The statement around a narrowing, if it always makes the narrowing and can have a guard. */
  private @Nullable StatementTree ownPlace(Narrowing narrowing) {
    Tree around =
        site.body.enclosing(
            narrowing.use(),
            tree ->
                tree instanceof StatementTree
                    || tree instanceof ConditionalExpressionTree
                    || tree instanceof CaseTree
                    || tree.getKind() == Tree.Kind.CONDITIONAL_AND
                    || tree.getKind() == Tree.Kind.CONDITIONAL_OR);
    boolean fits =
        around instanceof ExpressionStatementTree single
            ? !Call.is(single.getExpression(), Call::isConstructorChain)
            : around instanceof ReturnTree
                || around instanceof IfTree
                || (around instanceof VariableTree
                    && Nodes.symbol(around) instanceof VarSymbol declared
                    && site.soleDeclaration(declared) != null);
    return around instanceof StatementTree statement && fits && site.standsAlone(statement)
        ? statement
        : null;
  }

  private static @Nullable VarSymbol local(Narrowing narrowing) {
    VarSymbol variable = Nodes.variable(narrowing.operand());
    return variable == null || Nodes.isField(variable) ? null : variable;
  }

  /** A call fits any place in an expression, and keeps the order of evaluation. */
  private boolean callHelper(Narrowing narrowing, SuggestedFix.Builder fix) {
    String name =
        narrowing.operand().equals(Nodes.assignmentTarget(narrowing.use()))
            ? null
            : HelperMethods.add(Helper.CHECK_NOT_EOF, site, fix);
    if (name != null) {
      new Edits(site.text, fix).passTo(name, narrowing.operand());
    }
    return name != null;
  }
}
