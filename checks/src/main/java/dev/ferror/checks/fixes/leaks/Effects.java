package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.fixes.edit.BodyText;
import dev.ferror.checks.fixes.proof.Data;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import org.jspecify.annotations.Nullable;

/** Tells code that does nothing observable. */
final class Effects {

  private Effects() {}

  /** Whether it makes no difference if an expression runs before or after an open or a close. */
  static boolean isInert(@Nullable Tree tree, LeakSite site) {
    return tree == null
        || !Nodes.any(
            tree,
            part ->
                part instanceof MethodInvocationTree
                    || Nodes.assignmentTarget(part) != null
                    || (part instanceof NewClassTree
                        && !site.program.isA(Nodes.type(part), "java.lang.Throwable")));
  }

  /** Whether a return or a declaration only works on memory. */
  static boolean onlyComputes(StatementTree statement) {
    return (statement instanceof ReturnTree || statement instanceof VariableTree)
        && !Nodes.any(
            statement,
            part ->
                Nodes.assignmentTarget(part) != null
                    || Call.is(part, call -> !Data.onlyComputes(call)));
  }

  static boolean isInertJump(StatementTree statement, LeakSite site) {
    return isInert(statement, site)
        && (statement instanceof ThrowTree
            || (BodyText.isJump(statement) && !Nodes.any(statement, Effects::mayChange)));
  }

  /** A close can flush, and so change a count in a field or what a buffer reads as. */
  private static boolean mayChange(Tree value) {
    return value instanceof ArrayAccessTree
        || (value.getKind() == Tree.Kind.PLUS && !present(Nodes.type(value)).isPrimitive())
        || (Nodes.symbol(value) instanceof VarSymbol variable
            && Nodes.isField(variable)
            && !Nodes.isFinal(variable));
  }
}
