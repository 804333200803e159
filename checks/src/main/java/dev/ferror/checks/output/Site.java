package dev.ferror.checks.output;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LineMap;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines and declarations that a user would mark in order to silence a finding.
 *
 * @param path leads to the reported tree
 */
record Site(Finding finding, TreePath path, Body body, VisitorState state) {
  /** Those of the reported code, and the first of its statement, since a formatter may wrap it. */
  Set<Long> lines() {
    JCTree at = (JCTree) finding.at();
    List<Integer> offsets = new ArrayList<>(List.of(at.getStartPosition(), at.pos));
    if (at instanceof ExpressionTree || at instanceof VariableTree) {
      offsets.add(state.getEndPosition(at) - 1);
    }
    for (Tree tree : path) {
      if (tree instanceof StatementTree || tree instanceof MethodTree) {
        offsets.add(((JCTree) tree).getStartPosition());
        break;
      }
    }
    LineMap lines = path.getCompilationUnit().getLineMap();
    return offsets.stream()
        .filter(offset -> offset >= 0)
        .map(offset -> lines.getLineNumber(offset))
        .collect(Collectors.toSet());
  }

  /** The declarations around the finding, and the variable that takes the reported value. */
  List<Symbol> owners() {
    List<@Nullable Symbol> owners = new ArrayList<>();
    for (Tree tree : path) {
      if (tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree) {
        owners.add(Nodes.symbol(tree));
      }
    }
    owners.add(Words.holder(finding.at(), body));
    if (finding.at() instanceof AssignmentTree assignment) {
      owners.add(Nodes.symbol(assignment.getVariable()));
    }
    // A field is reported at its declaration, for what close() does.
    if (finding.at() instanceof VariableTree
        && path.getParentPath().getLeaf() instanceof ClassTree type) {
      for (Tree member : type.getMembers()) {
        if (member instanceof MethodTree method && method.getName().contentEquals("close")) {
          owners.add(Nodes.symbol(member));
        }
      }
    }
    return owners.stream().filter(Objects::nonNull).toList();
  }

  /**
   * The variables that the mistake is about: the one that takes the value of the path's first step,
   * as in {@code int n = in.read(b)}, and the streams and buffers that the reported code names.
   */
  List<Symbol> subjects() {
    List<Symbol> subjects = new ArrayList<>();
    Tree first = firstStep();
    VarSymbol origin = first == null ? null : Words.holder(first, body);
    if (origin != null) {
      subjects.add(origin);
    }
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        boolean isBody = tree instanceof StatementTree && !tree.equals(finding.at());
        if (tree == null || isBody) {
          return null;
        }
        if (tree instanceof AssignmentTree assignment
            && Nodes.symbol(assignment.getVariable()) instanceof VarSymbol target) {
          subjects.add(target);
        }
        // In "a + b", the mark on one read's variable must not hide the other read's mistake.
        if (Nodes.symbol(tree) instanceof VarSymbol variable
            && (origin == null || !variable.type.isPrimitive())) {
          subjects.add(variable);
        }
        return super.scan(tree, null);
      }
    }.scan(finding.at(), null);
    return subjects;
  }

  private @Nullable Tree firstStep() {
    return finding.steps().stream()
        .limit(1)
        .flatMap(
            step ->
                body.calls().stream()
                    .map(Call::tree)
                    .filter(
                        tree ->
                            ((JCTree) tree).getStartPosition() == step.start()
                                && state.getEndPosition(tree) == step.end()))
        .findFirst()
        .orElse(null);
  }
}
