package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A narrowing, taken apart.
 *
 * @param operand the int that may be -1
 */
record Narrowing(Mistake mistake, ExpressionTree operand) {
  /** Null if it is not clear which operand holds the read's value. */
  static @Nullable Narrowing of(Mistake mistake, ReadSite site) {
    Tree use = mistake.use();
    List<? extends ExpressionTree> operands = List.of();
    if (use instanceof TypeCastTree cast) {
      operands = List.of(cast.getExpression());
    } else if (use instanceof BinaryTree mask) {
      operands = List.of(mask.getLeftOperand(), mask.getRightOperand());
    } else if (use instanceof CompoundAssignmentTree assignment) {
      operands = List.of(assignment.getVariable(), assignment.getExpression());
    } else if (Call.at(use) != null) {
      operands = present(Call.at(use)).arguments();
    }
    List<ExpressionTree> candidates =
        new ArrayList<>(mistake.kind().narrows() ? operands : List.of());
    candidates.removeIf(
        e -> !Nodes.hasTag(Nodes.type(e), TypeTag.INT) || Nodes.constant(e) != null);
    if (candidates.size() > 1) {
      candidates.removeIf(candidate -> !comesFrom(mistake.source().origin(), candidate, site));
    }
    return candidates.size() == 1 ? new Narrowing(mistake, candidates.get(0)) : null;
  }

  private static boolean comesFrom(@Nullable Tree read, ExpressionTree operand, ReadSite site) {
    return site.values(operand).stream()
        .anyMatch(value -> Nodes.withoutParentheses(value).equals(read));
  }

  Tree use() {
    return mistake.use();
  }

  /** The call that reads, if the operand is just that. */
  @Nullable Call read() {
    ExpressionTree inner = Nodes.withoutParentheses(operand);
    return inner.equals(mistake.source().origin()) ? Call.at(inner) : null;
  }

  /** The constant of a mask; null for any other narrowing. */
  @Nullable ExpressionTree mask() {
    if (!(use() instanceof BinaryTree mask)) {
      return null;
    }
    return mask.getLeftOperand().equals(operand) ? mask.getRightOperand() : mask.getLeftOperand();
  }

  /** Whether it changes the value of nothing but -1. */
  boolean keepsData() {
    ExpressionTree mask = mask();
    if (mask == null) {
      return use() instanceof TypeCastTree && Nodes.hasTag(Nodes.type(use()), TypeTag.CHAR);
    }
    long data = mistake.source().kind().data().max();
    return Nodes.constant(mask) instanceof Integer bits && (bits & data) == data;
  }

  boolean isCastToByte() {
    return use() instanceof TypeCastTree && Nodes.hasTag(Nodes.type(use()), TypeTag.BYTE);
  }

  /** Puts the operand in place of an expression around it, unless a comment would be lost. */
  boolean strip(Tree around, ReadSite site, SuggestedFix.Builder fix) {
    SourceText source = site.source;
    ExpressionTree bare = Nodes.withoutParentheses(operand);
    Tree kept = ReadSite.bindsLoosely(bare) ? operand : bare;
    if (source.hasComment(source.start(around), source.start(kept))
        || source.hasComment(source.end(kept), source.end(around))) {
      return false;
    }
    String before = source.between(source.start(around) - 1, source.start(around));
    if (source.start(around) < source.start(kept)) {
      boolean afterWord = Character.isJavaIdentifierPart(before.charAt(0));
      fix.replace(source.start(around), source.start(kept), afterWord ? " " : "");
    }
    if (source.end(kept) < source.end(around)) {
      fix.replace(source.end(kept), source.end(around), "");
    }
    return true;
  }
}
