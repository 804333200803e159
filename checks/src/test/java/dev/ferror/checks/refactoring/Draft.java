package dev.ferror.checks.refactoring;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.element.Element;

/** One attributed source file, and the edits that a refactoring makes to it. */
final class Draft {
  private record Edit(int start, int end, String text) {}

  final Trees trees;
  private final CompilationUnitTree unit;
  private final String text;
  private final List<Edit> edits = new ArrayList<>();

  Draft(Trees trees, CompilationUnitTree unit, String text) {
    this.trees = trees;
    this.unit = unit;
    this.text = text;
  }

  /** The paths to all trees that stand in the source, parents first. */
  List<TreePath> paths() {
    return below(new TreePath(unit));
  }

  List<TreePath> below(TreePath root) {
    List<TreePath> paths = new ArrayList<>(List.of(root));
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void unused) {
        if (tree != null && end(tree) > 0) {
          paths.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(root, null);
    return paths;
  }

  Element element(TreePath path) {
    return trees.getElement(path);
  }

  int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree);
  }

  int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree);
  }

  String source(Tree tree) {
    return text.substring(start(tree), end(tree));
  }

  void replace(Tree tree, String replacement) {
    replace(start(tree), end(tree), replacement);
  }

  void replace(int start, int end, String replacement) {
    edits.add(new Edit(start, end, replacement));
  }

  boolean isEdited(Tree tree) {
    return edits.stream().anyMatch(edit -> edit.start() < end(tree) && start(tree) < edit.end());
  }

  String edited() {
    StringBuilder result = new StringBuilder(text);
    edits.stream()
        .distinct()
        .sorted(Comparator.comparingInt(Edit::start).reversed())
        .forEach(edit -> result.replace(edit.start(), edit.end(), edit.text()));
    return result.toString();
  }
}
