package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Consecutive statements of one block, from {@code from} up to but not including {@code to}. */
record Region(List<? extends StatementTree> block, int from, int to, LeakSite site) {
  private static final int MOST_NESTED = 3;

  static Region of(StatementTree statement, LeakSite site) {
    List<? extends StatementTree> block = site.blockOf(statement);
    int index = block.indexOf(statement);
    return new Region(block, index, index + 1, site);
  }

  List<? extends StatementTree> statements() {
    return block.subList(from, to);
  }

  List<? extends StatementTree> rest() {
    return block.subList(to, block.size());
  }

  StatementTree first() {
    return block.get(from);
  }

  StatementTree last() {
    return block.get(to - 1);
  }

  boolean isEmpty() {
    return from >= to;
  }

  /** Whether one more try around it leaves at most three inside each other that only clean up. */
  boolean mayNest() {
    List<Tree> places = new ArrayList<>();
    statements().forEach(statement -> Nodes.forEach(statement, places::add));
    return places.stream()
        .filter(place -> place.equals(first()) || place instanceof BlockTree)
        .allMatch(
            place ->
                site.ancestors(place).stream()
                        .filter(t -> t instanceof TryTree attempt && attempt.getCatches().isEmpty())
                        .count()
                    < MOST_NESTED);
  }

  long lines() {
    return site.source.between(site.start(first()), site.end(last())).lines().count();
  }

  Region startingAt(int index) {
    return new Region(block, index, to, site);
  }

  Region endingAt(int index) {
    return new Region(block, from, index, site);
  }

  Region toEndOfBlock() {
    return endingAt(block.size());
  }

  boolean contains(Tree tree) {
    return !isEmpty()
        && site.start(first()) <= site.start(tree)
        && site.end(tree) <= site.end(last());
  }

  /** This region, extended over each later statement of its block that holds one of these trees. */
  Region covering(Collection<? extends Tree> trees) {
    for (int i = block.size() - 1; i >= to; i--) {
      StatementTree statement = block.get(i);
      if (trees.stream().anyMatch(tree -> site.contains(statement, tree))) {
        return endingAt(i + 1);
      }
    }
    return this;
  }

  /** The mentions of some variables that lie outside this region and can run after it. */
  List<ExpressionTree> laterMentions(Set<VarSymbol> variables) {
    return site.mentions(variables).stream().filter(this::canFollow).toList();
  }

  private boolean canFollow(Tree mention) {
    Symbol variable = present(Nodes.symbol(mention));
    VariableTree declaration = site.declaration(variable);
    // The next round of a loop may use what this one left: "last.read(); last = in;".
    boolean isSetAnew =
        site.body.isAssigned(mention)
            || statements().stream()
                .anyMatch(s -> variable.equals(Opening.target(s)) && site.isBefore(s, mention));
    if (contains(mention) && isSetAnew) {
      return false;
    }
    return site.start(mention) >= site.end(last())
        || site.ancestors(first()).stream()
            .anyMatch(
                loop ->
                    Nodes.loopBody(loop) != null
                        && site.contains(loop, mention)
                        && (declaration == null
                            || !site.contains(present(Nodes.loopBody(loop)), declaration)));
  }

  /** The declarations in this region that later code needs: variables, bindings and classes. */
  List<Tree> neededLater() {
    List<Tree> needed = new ArrayList<>();
    for (StatementTree statement : statements()) {
      Nodes.forEach(
          statement,
          tree -> {
            boolean declares = tree instanceof VariableTree || tree instanceof ClassTree;
            Symbol symbol = declares ? Nodes.symbol(tree) : null;
            if (symbol != null
                && site.mentions(symbol).stream()
                    .anyMatch(m -> site.start(m) >= site.end(last()))) {
              needed.add(tree);
            }
          });
    }
    return needed;
  }

  /**
   * Whether a close at the end of this region would, by failing, lose another resource that is
   * opened in it and has to outlive it.
   */
  boolean strandsAnother(Set<Tree> ownOpens) {
    return site.body.calls().stream()
        .filter(call -> contains(call.tree()) && !ownOpens.contains(call.tree()))
        .filter(site.ownership::opens)
        .map(site::dependants)
        .anyMatch(
            other ->
                (!other.handovers.isEmpty() && returnsResource())
                    || !laterMentions(other.holders).stream().allMatch(this::isInFinallyAround));
  }

  boolean returnsResource() {
    return site.body.results().stream()
        .anyMatch(result -> contains(result) && site.isCloseable(result));
  }

  private boolean isInFinallyAround(Tree mention) {
    return site.ancestors(first()).stream()
        .anyMatch(
            around ->
                around instanceof TryTree attempt
                    && attempt.getFinallyBlock() != null
                    && site.contains(attempt.getFinallyBlock(), mention));
  }
}
