package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.fixes.edit.BodyText;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A body whose leaks a fix edits. */
final class LeakSite extends BodyText {
  final Leak leak;
  final Ownership ownership;
  private final Map<Call, Dependants> dependants = new HashMap<>();

  LeakSite(Leak leak, Body body, Program program, Ownership ownership, VisitorState state) {
    super(body, program, state);
    this.leak = leak;
    this.ownership = ownership;
  }

  Dependants dependants(Call open) {
    return dependants.computeIfAbsent(open, unused -> Dependants.of(open::equals, body, program));
  }

  List<ExpressionTree> mentions(Set<VarSymbol> variables) {
    return variables.stream().flatMap(variable -> mentions(variable).stream()).toList();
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

  /** All that a local is given, nulls too. */
  List<ExpressionTree> values(VarSymbol variable) {
    VariableTree declaration = declaration(variable);
    return Stream.concat(
            Stream.ofNullable(declaration == null ? null : declaration.getInitializer()),
            assignments(variable).stream().map(AssignmentTree::getExpression))
        .toList();
  }

  boolean isNeverNull(ExpressionTree expression) {
    ExpressionTree value = Nodes.bare(expression);
    if (value instanceof ConditionalExpressionTree choice) {
      return isNeverNull(choice.getTrueExpression()) && isNeverNull(choice.getFalseExpression());
    }
    Call call = Call.at(value);
    if (call == null) {
      VarSymbol variable = Nodes.variable(value);
      VariableTree copied =
          variable == null || !assignments(variable).isEmpty() ? null : declaration(variable);
      return copied != null
          && copied.getInitializer() != null
          && isNeverNull(copied.getInitializer());
    }
    Body helper = call.isNew() ? null : program.sources().body(call.method());
    return helper != null
        ? helper.results().stream().allMatch(NewClassTree.class::isInstance)
        : call.isNew()
            || (!program.model(call).isEmpty()
                && !call.name().matches(".*ResourceAsStream|getErrorStream|accept"));
  }

  /** Whether a declaration is a statement of its own. */
  boolean standsAlone(VariableTree declaration) {
    return !siblings(declaration).isEmpty() && isSole(declaration);
  }

  /** The try whose finally block a statement is directly in. */
  @Nullable TryTree clauseOf(StatementTree statement) {
    Tree block = present(parent(statement));
    return parent(block) instanceof TryTree attempt && block.equals(attempt.getFinallyBlock())
        ? attempt
        : null;
  }

  boolean isCloseable(Tree tree) {
    return program.isCloseable(Nodes.type(tree));
  }

  boolean mayFail(Tree tree) {
    return callsIn(tree).anyMatch(this::mayFail);
  }

  boolean mayFail(Call call) {
    return !call.exceptions().isEmpty() || isLikelyToFail(call);
  }

  /** Unlike {@code new InputStreamReader(in, "UTF-8")}, which only declares that it may. */
  boolean isLikelyToFail(Call call) {
    return !ownership.failures(call).isEmpty();
  }

  boolean mayFailToClose(Type type) {
    return !Closing.exceptions(type, this).isEmpty();
  }
}
