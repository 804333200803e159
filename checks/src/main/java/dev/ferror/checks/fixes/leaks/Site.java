package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import dev.ferror.checks.fixes.edit.FreshNames;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.resources.Contracts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body that a fix edits, and what can be asked about its trees. */
final class Site {
  final Body body;
  final VisitorState state;
  final Program program;
  final Contracts contracts;
  final SourceText source;

  private final Map<Symbol, List<Tree>> mentions = new HashMap<>();
  private final Map<Symbol, VariableTree> declarations = new HashMap<>();

  /** The state's path leads to the body's declaration. */
  Site(Body body, Program program, Contracts contracts, VisitorState state) {
    this.body = body;
    this.state = state;
    this.program = program;
    this.contracts = contracts;
    this.source = new SourceText(state);
    Nodes.forEach(body.code(), this::index);
  }

  private void index(Tree tree) {
    Symbol symbol = Nodes.symbol(tree);
    if (symbol != null && tree instanceof VariableTree declaration) {
      declarations.put(symbol, declaration);
    } else if (symbol != null && tree instanceof IdentifierTree) {
      mentions.computeIfAbsent(symbol, unused -> new ArrayList<>()).add(tree);
    }
  }

  List<Tree> mentions(Symbol symbol) {
    return mentions.getOrDefault(symbol, List.of());
  }

  /** Null for fields and parameters. */
  @Nullable VariableTree declaration(Symbol variable) {
    return declarations.get(variable);
  }

  List<AssignmentTree> assignments(Symbol variable) {
    List<AssignmentTree> found = new ArrayList<>();
    for (Tree mention : mentions(variable)) {
      if (parent(mention) instanceof AssignmentTree assignment
          && contains(assignment.getVariable(), mention)) {
        found.add(assignment);
      }
    }
    return found;
  }

  int start(Tree tree) {
    return source.start(tree);
  }

  int end(Tree tree) {
    return source.end(tree);
  }

  boolean contains(Tree outer, Tree inner) {
    return start(outer) <= start(inner) && end(inner) <= end(outer);
  }

  @Nullable Tree parent(Tree tree) {
    return body.parent(tree);
  }

  /** The trees around one, innermost first, up to and including the body's declaration. */
  List<Tree> ancestors(Tree tree) {
    List<Tree> found = new ArrayList<>();
    for (Tree around = parent(tree); around != null; around = parent(around)) {
      found.add(around);
    }
    return found;
  }

  TreePath path(Tree tree) {
    return present(TreePath.getPath(state.getPath(), tree));
  }

  StatementTree statementOf(Tree tree) {
    return (StatementTree) present(body.enclosing(tree, StatementTree.class::isInstance));
  }

  /** The statements of the block or case that a statement is in, or else itself alone. */
  List<? extends StatementTree> siblings(StatementTree statement) {
    Tree parent = parent(statement);
    if (parent instanceof BlockTree block) {
      return block.getStatements();
    }
    if (parent instanceof CaseTree label && label.getStatements() != null) {
      return label.getStatements();
    }
    // A label must stay on its loop, and the header of a try or a for takes no statements.
    require(
        parent instanceof IfTree || (parent != null && statement.equals(Nodes.loopBody(parent))));
    return List.of(statement);
  }

  /** Whether a declaration is a statement of its own, unlike either half of {@code T a, b;}. */
  boolean standsAlone(VariableTree declaration) {
    Tree parent = parent(declaration);
    return (parent instanceof BlockTree || parent instanceof CaseTree)
        && siblings(declaration).stream().filter(s -> start(s) == start(declaration)).count() == 1;
  }

  boolean isCloseable(Tree tree) {
    return program.isCloseable(Nodes.type(tree));
  }

  /** Whether a tree can throw, by the check's own measure. */
  boolean mayFail(Tree tree) {
    return body.calls().stream().anyMatch(call -> contains(tree, call.tree()) && mayFail(call))
        || Nodes.any(
            tree,
            part ->
                part instanceof ThrowTree
                    || (part instanceof TryTree attempt && mayFailToClose(attempt)));
  }

  boolean mayFailToClose(TryTree attempt) {
    return attempt.getResources().stream()
        .anyMatch(resource -> !Closing.exceptions(present(Nodes.type(resource)), this).isEmpty());
  }

  boolean mayFail(Call call) {
    return !contracts.failures(call).isEmpty();
  }

  /** A name that is free throughout the block around a tree. */
  String freshName(Tree owner, String... wishes) {
    Tree block = present(body.enclosing(owner, BlockTree.class::isInstance));
    return FreshNames.of(state).take(path(block), owner, wishes);
  }
}
