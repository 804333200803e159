package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.errorprone.util.Reachability;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Trail;
import java.util.List;
import java.util.Set;

/** Closes a local that is meant to be returned or kept, where the code leaves early or drops it. */
final class CloseOnGivingUp {

  private final Mending mending;
  private final LeakSite site;
  private final VarSymbol variable;
  private final Dependants dependants;
  private final Region scope;

  CloseOnGivingUp(Mending mending) {
    Opening opening = mending.opening();
    this.mending = mending;
    this.site = mending.site();
    this.variable = present(opening.variable());
    this.dependants = site.dependants(opening.open());
    this.scope = Region.of(opening.statement(), site).toEndOfBlock();
    require(opening.statement() instanceof VariableTree && site.assignments(variable).isEmpty());
    require(dependants.holders.equals(Set.of(variable)) && site.isNeverNull(opening.value()));
    require(!dependants.handovers.isEmpty() && dependants.closes.isEmpty());
    require(Closing.compilesAt(opening.statement(), variable.type, site));
  }

  /** Shows that it may be closed in or after some statements, which start with its opening. */
  private void prove(Region work) {
    Opening opening = mending.opening();
    mending.prove(opening, List.of(opening.value()), work, variable.toString());
  }

  void apply() {
    Trail thrown = site.leak.paths().get(0).thrown();
    require(thrown == null || thrown.tree() instanceof ThrowTree);
    mending.title(variable.toString(), "where it is not handed over");
    List<Tree> jumps = site.jumpsOut(scope.statements());
    for (Leak.Loss loss : site.leak.paths()) {
      Trail last = loss.thrown();
      if (last != null && last.tree() instanceof ThrowTree refusal && !jumps.contains(refusal)) {
        jumps.add(refusal);
      }
    }
    jumps.removeIf(jump -> Nodes.namedIn(jump).contains(variable));
    // After a hand-over it is no longer ours.
    jumps.removeIf(
        jump ->
            dependants.handovers.stream()
                .anyMatch(
                    h -> !(site.statementOf(h) instanceof ReturnTree) && !site.isBefore(jump, h)));
    if (jumps.isEmpty()) {
      closeOtherwise(site.statementOf(dependants.handovers.iterator().next()));
      return;
    }
    prove(scope.endingAt(scope.from() + 1).covering(jumps));
    boolean isOnlyReturned =
        dependants.handovers.stream().allMatch(h -> site.statementOf(h) instanceof ReturnTree);
    require(!isOnlyReturned || !Reachability.canCompleteNormally(scope.last()));
    for (Tree jump : jumps) {
      require(
          site.ancestors(jump).stream()
              .filter(scope::contains)
              .allMatch(around -> around instanceof BlockTree || around instanceof IfTree));
      require(
          scope.contains(jump)
              && site.mentions(dependants.possibleHolders).stream()
                  .noneMatch(use -> site.contains(jump, use)));
      mending.rewrite().prefix((StatementTree) jump, NewCode.of(variable + ".close();").line());
    }
  }

  /** Completes {@code if (wanted) { open.add(in); }} with an else branch. */
  private void closeOtherwise(StatementTree handover) {
    Tree then = present(site.parent(handover));
    IfTree test = present(site.parent(then) instanceof IfTree branch ? branch : null);
    require(scope.block().contains(test) && then instanceof BlockTree);
    require(then.equals(test.getThenStatement()) && dependants.handovers.size() == 1);
    require(site.mentions(variable).stream().noneMatch(use -> site.isBefore(test, use)));
    require(site.source.between(site.end(then), site.end(test)).matches("(\\s*else\\s*\\{\\s*})?"));
    require(!Nodes.namedIn(test.getCondition()).contains(variable));
    prove(scope.endingAt(scope.block().indexOf(test)));
    NewCode otherwise = NewCode.clause("else").block(NewCode.of(variable + ".close();"));
    mending.rewrite().replace(site.end(then), site.end(test), otherwise, test);
  }
}
