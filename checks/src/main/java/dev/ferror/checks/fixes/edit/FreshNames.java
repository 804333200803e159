package dev.ferror.checks.fixes.edit;

import com.google.common.collect.Iterables;
import com.google.errorprone.VisitorState;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.ferror.checks.flow.Nodes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * Names for new local variables. They clash neither with the user's names nor with those that other
 * fixes in the file have taken, so all fixes can be applied in one pass.
 */
public final class FreshNames {
  private record Request(Tree owner, String wish) {}

  private record Grant(String name, TreePath scope) {}

  private final Map<Request, Grant> grants = new HashMap<>();

  private FreshNames() {}

  public static FreshNames of(VisitorState state) {
    CompilationUnitTree file = state.getPath().getCompilationUnit();
    return PerTree.get(FreshNames.class, file, state, unused -> new FreshNames());
  }

  /**
   * The first wish that is free, or else the first wish with a number. Asking again for the same
   * owner and first wish gives the same name.
   *
   * @param scope the block, or other tree, that the variable's scope lies within
   * @param owner the tree that the variable is for
   */
  public String take(TreePath scope, Tree owner, String... wishes) {
    return grants
        .computeIfAbsent(
            new Request(owner, wishes[0]), unused -> new Grant(firstFree(scope, wishes), scope))
        .name();
  }

  private String firstFree(TreePath scope, String... wishes) {
    Set<String> taken = namesAround(scope);
    for (Grant grant : grants.values()) {
      if (encloses(grant.scope(), scope) || encloses(scope, grant.scope())) {
        taken.add(grant.name());
      }
    }
    return Stream.concat(
            Stream.of(wishes), Stream.iterate(2, n -> n + 1).map(number -> wishes[0] + number))
        .filter(name -> !taken.contains(name) && SourceVersion.isName(name))
        .findFirst()
        .orElseThrow();
  }

  private static boolean encloses(TreePath outer, TreePath inner) {
    return Iterables.contains(inner, outer.getLeaf());
  }

  /** The names that the scope uses, and those that are declared around it. */
  private static Set<String> namesAround(TreePath scope) {
    Set<String> names = new HashSet<>();
    Nodes.forEach(
        scope.getLeaf(),
        tree -> {
          if (tree instanceof IdentifierTree identifier) {
            names.add(identifier.getName().toString());
          } else if (tree instanceof VariableTree variable) {
            names.add(variable.getName().toString());
          }
        });
    TreeScanner<@Nullable Void, @Nullable Void> declarations =
        new TreeScanner<>() {
          @Override
          public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree instanceof VariableTree variable) {
              names.add(variable.getName().toString());
            }
            boolean hasOwnScope =
                tree instanceof BlockTree
                    || tree instanceof MethodTree
                    || tree instanceof ClassTree
                    || tree instanceof CatchTree
                    || tree instanceof LambdaExpressionTree;
            return hasOwnScope ? null : super.scan(tree, null);
          }
        };
    for (Tree around : scope) {
      around.accept(declarations, null);
    }
    return names;
  }
}
