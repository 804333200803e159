package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.errorprone.util.Reachability;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.fixes.edit.CheckedExceptions;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Nodes;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statements that close some variables as the last thing before control leaves a region. A
 * close at the end of the region can stand in for them, and comes no later.
 */
final class FinalCloses {
  private final LeakSite site;
  private final List<VarSymbol> variables;
  private final Predicate<StatementTree> mayPrecedeClose;
  private final Set<StatementTree> statements = new LinkedHashSet<>();

  /** The finally blocks, and the blocks of catch clauses, that do nothing else. */
  private final SetMultimap<TryTree, BlockTree> clauses = LinkedHashMultimap.create();

  private int regionStart;

  FinalCloses(LeakSite site, List<VarSymbol> variables, Predicate<StatementTree> mayPrecedeClose) {
    this.mayPrecedeClose = mayPrecedeClose;
    this.site = site;
    this.variables = variables;
  }

  void find(Region region) {
    if (!region.isEmpty()) {
      regionStart = site.start(region.first());
      walk(region.statements(), true, true, true);
    }
  }

  /**
   * Looks through statements from the last to the first.
   *
   * @param atEnd whether nothing else runs once they complete
   * @param jumpsEnd whether nothing else runs after a jump out of them
   * @param mayEmpty whether the block may be left with nothing to do
   */
  private void walk(
      List<? extends StatementTree> block, boolean atEnd, boolean jumpsEnd, boolean mayEmpty) {
    boolean isLast = atEnd;
    boolean keepsSome =
        mayEmpty || !block.stream().allMatch(next -> isReplaceable(next) || onlyRethrows(next));
    for (StatementTree statement : Lists.reverse(block)) {
      boolean isHarmless = mayPrecedeClose.test(statement);
      if (Effects.isInertJump(statement, site) || (isHarmless && statement instanceof ReturnTree)) {
        isLast = jumpsEnd && site.leaves(statement, regionStart);
      } else if (isLast && keepsSome && isReplaceable(statement)) {
        statements.add(statement);
      } else if (!isHarmless) {
        descend(statement, isLast, jumpsEnd);
        isLast = false;
      }
    }
  }

  private static boolean onlyRethrows(StatementTree statement) {
    return statement instanceof ThrowTree last && last.getExpression() instanceof IdentifierTree;
  }

  private void descend(@Nullable StatementTree statement, boolean atEnd, boolean jumpsEnd) {
    if (statement instanceof BlockTree block) {
      walk(block.getStatements(), atEnd, jumpsEnd, false);
    } else if (statement instanceof IfTree test) {
      descend(test.getThenStatement(), atEnd, jumpsEnd);
      descend(test.getElseStatement(), atEnd, jumpsEnd);
    } else if (statement instanceof LabeledStatementTree labelled) {
      descend(labelled.getStatement(), atEnd, jumpsEnd);
    } else if (statement instanceof TryTree attempt) {
      descendTry(attempt, atEnd, jumpsEnd);
    } else if (statement != null) {
      descend(Nodes.loopBody(statement), false, jumpsEnd);
    }
  }

  private void descendTry(TryTree attempt, boolean atEnd, boolean jumpsEnd) {
    BlockTree finalizer = attempt.getFinallyBlock();
    // A finally block also runs for each jump out of the try, and the jump's target comes next.
    boolean endsAll =
        atEnd
            && jumpsEnd
            && site.jumpsOut(List.of(attempt)).stream()
                .allMatch(jump -> site.leaves(jump, regionStart));
    if (endsAll && isReplaceable(finalizer)) {
      clauses.put(attempt, finalizer);
    } else if (endsAll) {
      descend(finalizer, true, true);
    }
    if (finalizer == null || isReplaceable(finalizer)) {
      for (CatchTree handler : attempt.getCatches()) {
        List<? extends StatementTree> steps = handler.getBlock().getStatements();
        if (!jumpsEnd || !closesAndThrows(steps)) {
          descend(handler.getBlock(), atEnd, jumpsEnd);
        } else if (steps.size() > 2 || !onlyRethrows(steps.get(1))) {
          statements.add(steps.get(steps.size() - 2));
        } else if (mayGo(handler, attempt)) {
          clauses.put(attempt, handler.getBlock());
        }
      }
      // A handler may be there for what the close throws.
      if (attempt.getCatches().isEmpty() && attempt.getResources().isEmpty()) {
        descend(attempt.getBlock(), atEnd, jumpsEnd);
      }
    }
  }

  /** With an exception on its way, a try-with-resources closes as quietly as any helper. */
  private boolean closesAndThrows(List<? extends StatementTree> steps) {
    Closer closer = steps.size() < 2 ? null : Closer.of(steps.get(steps.size() - 2), site);
    return closer != null
        && closer.kind() != Closer.Kind.OTHER
        && variables.containsAll(closer.closed())
        && Iterables.getLast(steps) instanceof ThrowTree last
        && Effects.isInert(last, site);
  }

  /** Whether a clause ends in {@code throw e;}, and no later one would get e in its place. */
  private boolean mayGo(CatchTree handler, TryTree attempt) {
    return Iterables.getLast(handler.getBlock().getStatements()) instanceof ThrowTree last
        && Objects.equals(Nodes.symbol(last.getExpression()), Nodes.symbol(handler.getParameter()))
        && attempt.getCatches().stream()
            .filter(later -> site.isBefore(handler, later))
            .flatMap(later -> CheckedExceptions.caughtBy(later).stream())
            .noneMatch(
                wide ->
                    CheckedExceptions.caughtBy(handler).stream()
                        .anyMatch(type -> site.program.types().isSubtype(type, wide)));
  }

  boolean isReplaceable(@Nullable StatementTree statement) {
    Closer closer = Closer.of(statement, site);
    return closer != null
        && closer.kind() == Closer.Kind.DIRECT
        && variables.containsAll(closer.closed());
  }

  /** The statements and clauses that were found. */
  List<StatementTree> all() {
    return Stream.concat(statements.stream(), clauses.values().stream()).toList();
  }

  boolean cover(Tree tree) {
    return all().stream().anyMatch(close -> site.contains(close, tree));
  }

  /** A variable that some path closes before one that is declared after it; null if none is. */
  @Nullable VarSymbol outOfOrder() {
    for (int i = 0; i < variables.size(); i++) {
      Set<VarSymbol> later = Set.copyOf(variables.subList(i + 1, variables.size()));
      for (Tree first : site.mentions(variables.get(i))) {
        if (isRemovedCall(first)
            && site.mentions(later).stream()
                .anyMatch(next -> isRemovedCall(next) && mayFollow(first, next))) {
          return variables.get(i);
        }
      }
    }
    return null;
  }

  private boolean isRemovedCall(Tree mention) {
    return cover(mention) && !(site.parent(mention) instanceof BinaryTree);
  }

  private boolean mayFollow(Tree first, Tree next) {
    List<? extends StatementTree> block = site.siblings(present(Closer.around(first, site)));
    return site.isBefore(first, next)
        && (block.isEmpty()
            || Reachability.canCompleteNormally(Iterables.getLast(block))
            || site.isBefore(next, Iterables.getLast(block))
            || clauses.keySet().stream()
                .map(TryTree::getFinallyBlock)
                .anyMatch(last -> last != null && site.contains(last, next)));
  }

  boolean leaveACatchClause(TryTree attempt) {
    return attempt.getCatches().stream().anyMatch(handler -> !cover(handler.getBlock()));
  }

  boolean endsUpWithoutFinally(TryTree attempt) {
    return attempt.getFinallyBlock() == null
        || clauses.containsEntry(attempt, attempt.getFinallyBlock());
  }

  /**
   * Removes them all, and any try that has no other clause.
   *
   * @param staying a try that is about to get another clause
   */
  void remove(Rewrite rewrite, @Nullable TryTree staying) {
    statements.forEach(rewrite::removeClose);
    for (TryTree attempt : clauses.keySet()) {
      List<BlockTree> blocks = Lists.newArrayList(attempt.getBlock());
      attempt.getCatches().forEach(handler -> blocks.add(handler.getBlock()));
      Optional.ofNullable(attempt.getFinallyBlock()).ifPresent(blocks::add);
      Set<BlockTree> going = clauses.get(attempt);
      if (blocks.size() == going.size() + 1
          && attempt.getResources().isEmpty()
          && !attempt.equals(staying)) {
        unwrap(attempt, rewrite);
      } else {
        for (BlockTree block : going) {
          rewrite.remove(
              site.end(blocks.get(blocks.indexOf(block) - 1)),
              site.end(block),
              new NewCode(),
              attempt);
        }
      }
    }
  }

  private void unwrap(TryTree attempt, Rewrite rewrite) {
    BlockTree block = attempt.getBlock();
    Set<String> names = new HashSet<>();
    block.getStatements().forEach(statement -> names.add(declaredName(statement)));
    names.remove("");
    require(site.parent(attempt) instanceof BlockTree);
    for (StatementTree later : Region.of(attempt, site).rest()) {
      require(
          !Nodes.any(later, tree -> names.contains(declaredName(tree)) || isNamed(tree, names)));
    }
    int brace = site.end(block) - 1;
    rewrite.remove(site.start(attempt), site.start(block) + 1, new NewCode().shallower(), attempt);
    rewrite.closeUpTo(brace, attempt);
    rewrite.remove(brace, site.end(attempt), new NewCode().deeper(), attempt);
  }

  private static boolean isNamed(Tree tree, Set<String> names) {
    return tree instanceof IdentifierTree name && names.contains(name.getName().toString());
  }

  private static String declaredName(Tree tree) {
    Symbol symbol =
        tree instanceof VariableTree || tree instanceof ClassTree ? Nodes.symbol(tree) : null;
    return symbol == null ? "" : symbol.name.toString();
  }
}
