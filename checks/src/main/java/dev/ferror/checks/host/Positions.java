package dev.ferror.checks.host;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.tools.javac.api.JavacTrees;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.util.Context;

/**
 * Where the trees of a file end. JDK 27 has no {@code unit.endPositions}, but every JDK has this
 * API.
 */
public record Positions(JCCompilationUnit unit, SourcePositions compiler) {
  public static Positions of(CompilationUnitTree unit, Context context) {
    return new Positions(
        (JCCompilationUnit) unit, JavacTrees.instance(context).getSourcePositions());
  }

  /** The offset after a tree; negative if the tree is not in the text. */
  public int end(Tree tree) {
    return (int) compiler.getEndPosition(unit, tree);
  }
}
