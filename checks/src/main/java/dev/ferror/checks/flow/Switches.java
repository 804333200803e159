package dev.ferror.checks.flow;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs switch statements and expressions, with colons or arrows, constants or patterns. */
final class Switches {
  private final Run run;

  Switches(Run run) {
    this.run = run;
  }

  List<State> statement(SwitchTree tree, List<State> states) {
    int mark = run.statements.enterTarget(tree, states);
    boolean mustMatch = tree.getCases().stream().anyMatch(c -> !CaseLabels.patterns(c).isEmpty());
    List<State> ends = cases(tree.getExpression(), tree.getCases(), mustMatch, states);
    List<State> broken = run.exits.arrivals(mark, Exit.Kind.BREAK, tree);
    return run.leave(tree, mark, Paths.concat(ends, broken));
  }

  List<State> expression(SwitchExpressionTree tree, List<State> states) {
    int mark = run.statements.enterTarget(tree, states);
    cases(tree.getExpression(), tree.getCases(), /* mustMatch= */ true, states);
    return run.leave(tree, mark, Paths.merge(run.exits.arrivals(mark, Exit.Kind.YIELD, tree)));
  }

  private List<State> cases(
      ExpressionTree selector, List<? extends CaseTree> cases, boolean mustMatch, List<State> in) {
    List<State> unmatched = run.expressions.evaluate(selector, in);
    if (cases.stream().noneMatch(Switches::acceptsNull)) {
      unmatched = run.dereference(selector, 0, unmatched);
    }
    Map<CaseTree, List<State>> entries = new HashMap<>();
    CaseTree fallback = null;
    for (CaseTree tree : cases) {
      List<State> matched = new ArrayList<>();
      unmatched = match(selector, tree, unmatched, matched);
      entries.put(tree, matched);
      fallback = CaseLabels.isDefault(tree) ? tree : fallback;
    }
    List<State> ends = new ArrayList<>();
    List<State> falling = List.of();
    for (CaseTree tree : cases) {
      List<State> matched = entries.getOrDefault(tree, List.of());
      matched = withoutSelector(tree.equals(fallback) ? Paths.concat(matched, unmatched) : matched);
      // javac gives an arrow case its statements too, with the yield spelt out.
      List<? extends StatementTree> statements = ((JCTree.JCCase) tree).stats;
      falling = run.statements.sequence(statements, Paths.merge(Paths.concat(falling, matched)));
      if (tree.getCaseKind() == CaseTree.CaseKind.RULE) {
        ends.addAll(falling);
        falling = List.of();
      }
    }
    ends.addAll(falling);
    if (fallback == null && !mustMatch) {
      ends.addAll(withoutSelector(unmatched));
    }
    return ends;
  }

  /** Adds the states that enter a case, and gives those that go on to the next. */
  private List<State> match(
      ExpressionTree selector, CaseTree tree, List<State> states, List<State> matched) {
    List<State> remaining = states;
    for (ExpressionTree label : tree.getExpressions()) {
      List<State> labelled =
          Paths.map(remaining, state -> state.push(Expressions.labelValue(label)));
      Conditions.Split split =
          run.conditions.compare(label, selector, Operator.EQUAL, label, labelled);
      matched.addAll(Paths.map(split.whenTrue(), state -> state.pop(1)));
      remaining = Paths.map(split.whenFalse(), state -> state.pop(1));
    }
    for (Tree pattern : CaseLabels.patterns(tree)) {
      List<State> bound = Paths.map(remaining, state -> Conditions.bind(pattern, state));
      ExpressionTree guard = CaseLabels.guard(tree);
      matched.addAll(guard == null ? bound : run.conditions.test(guard, bound).whenTrue());
    }
    return remaining;
  }

  private static boolean acceptsNull(CaseTree tree) {
    return tree.getExpressions().stream().anyMatch(e -> e.getKind() == Tree.Kind.NULL_LITERAL);
  }

  private static List<State> withoutSelector(List<State> states) {
    return Paths.map(states, state -> state.pop(1));
  }
}
