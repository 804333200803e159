package dev.ferror.checks.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * When each local dies: after the last statement of its own block that names it. Forgetting dead
 * variables lets paths merge, and shows the moment at which a value is lost.
 */
final class Lifetimes extends TreeScanner<@Nullable Void, @Nullable Void> {
  private static final class Scope {
    final Tree tree;
    @Nullable Tree statement;

    Scope(Tree tree) {
      this.tree = tree;
    }
  }

  private final Deque<Scope> scopes = new ArrayDeque<>();
  private final Map<Symbol, Scope> homes = new HashMap<>();
  private final Map<Symbol, Tree> lastUses = new HashMap<>();
  private final Map<Tree, Set<Symbol>> declared = new HashMap<>();
  private final Map<Tree, Set<Symbol>> dying = new HashMap<>();

  Lifetimes(Tree code) {
    scopes.push(new Scope(code));
    scan(code, null);
    lastUses.forEach(
        (variable, statement) ->
            dying.computeIfAbsent(statement, unused -> new HashSet<>()).add(variable));
  }

  /** The locals of a block, switch, loop or try. */
  Set<Symbol> declaredIn(Tree scope) {
    return declared.getOrDefault(scope, Set.of());
  }

  Set<Symbol> dyingAfter(Tree statement) {
    return dying.getOrDefault(statement, Set.of());
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    boolean opensScope =
        tree instanceof ForLoopTree
            || tree instanceof EnhancedForLoopTree
            || tree instanceof TryTree
            || tree instanceof SwitchTree
            || tree instanceof SwitchExpressionTree;
    if (tree == null || !opensScope) {
      return super.scan(tree, null);
    }
    scopes.push(new Scope(tree));
    super.scan(tree, null);
    scopes.pop();
    return null;
  }

  @Override
  public @Nullable Void visitBlock(BlockTree block, @Nullable Void unused) {
    Scope scope = new Scope(block);
    scopes.push(scope);
    for (StatementTree statement : block.getStatements()) {
      scope.statement = statement;
      scan(statement, null);
    }
    scopes.pop();
    return null;
  }

  @Override
  public @Nullable Void visitVariable(VariableTree declaration, @Nullable Void unused) {
    Symbol variable = Nodes.symbol(declaration);
    if (variable != null && !Nodes.isField(variable)) {
      if (!Nodes.isCleanedUp(declaration)) {
        homes.put(variable, scopes.getFirst());
      }
      declared.computeIfAbsent(scopes.getFirst().tree, key -> new HashSet<>()).add(variable);
      note(variable);
    }
    return scan(declaration.getInitializer(), null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
    note(Nodes.symbol(name));
    return null;
  }

  private void note(@Nullable Symbol variable) {
    Scope home = homes.get(variable);
    if (variable != null && home != null && home.statement != null) {
      lastUses.put(variable, home.statement);
    }
  }
}
