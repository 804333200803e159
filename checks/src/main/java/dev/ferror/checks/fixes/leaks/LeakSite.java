package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.fixes.edit.BodyText;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;

/** A body whose leaks a fix edits. */
final class LeakSite extends BodyText {
  final Leak leak;
  final Ownership contracts;

  LeakSite(Leak leak, Body body, Program program, Ownership contracts, VisitorState state) {
    super(body, program, state);
    this.leak = leak;
    this.contracts = contracts;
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

  /** Whether a declaration is a statement of its own. */
  boolean standsAlone(VariableTree declaration) {
    return !siblings(declaration).isEmpty() && isSole(declaration);
  }

  boolean isCloseable(Tree tree) {
    return program.isCloseable(Nodes.type(tree));
  }

  /** Whether a tree declares a failure, or is known to have one. */
  boolean mayFail(Tree tree) {
    return callsIn(tree).anyMatch(this::mayFail)
        || Nodes.any(
            tree,
            part ->
                part instanceof ThrowTree
                    || (part instanceof TryTree attempt && mayFailToClose(attempt)));
  }

  boolean mayFailToClose(TryTree attempt) {
    return attempt.getResources().stream().anyMatch(r -> mayFailToClose(present(Nodes.type(r))));
  }

  boolean mayFail(Call call) {
    return !call.exceptions().isEmpty() || isLikelyToFail(call);
  }

  /** Unlike {@code new InputStreamReader(in, "UTF-8")}, which only declares that it may. */
  boolean isLikelyToFail(Call call) {
    return !contracts.failures(call).isEmpty();
  }

  boolean mayFailToClose(Type type) {
    return !Closing.exceptions(type, this).isEmpty();
  }
}
