package dev.ferror.checks.fixes.leaks;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements, starting with an opening, that can become the resources of one try. */
final class Header {
  /**
   * One resource.
   *
   * @param variable null if the opening has to be moved into a new variable
   * @param opening null for a wrapper of an earlier member
   */
  record Member(StatementTree statement, @Nullable VarSymbol variable, @Nullable Opening opening) {}

  private Header() {}

  /** The longest header that could be tried; each of its beginnings could be too. */
  static List<Member> longest(Opening first, Site site) {
    List<Member> members = new ArrayList<>();
    Set<VarSymbol> variables = new HashSet<>();
    for (StatementTree statement : Region.of(first.statement(), site).toEndOfBlock().statements()) {
      Opening opening = members.isEmpty() ? first : Opening.in(statement, site);
      VarSymbol variable = Opening.target(statement);
      ExpressionTree value = Opening.storedBy(statement);
      boolean joins =
          variable != null
              && value != null
              && canBeResource(variable, statement, site)
              && Opening.isOwned(value, variables, site)
              && (opening != null || isWorthClosing(value, variable, site));
      if (opening != null && (joins ? opening.variable() == null : members.isEmpty())) {
        members.add(new Member(statement, null, opening));
        opening = null;
      }
      if (!joins) {
        break;
      }
      members.add(new Member(statement, variable, opening));
      variables.add(variable);
    }
    return members;
  }

  /** An alias, or a view that nobody closed, would only be noise. */
  private static boolean isWorthClosing(ExpressionTree value, VarSymbol variable, Site site) {
    return Call.is(
        Nodes.bare(value),
        call ->
            call.isNew()
                || site.program.model(call).has(Effect.OPENS_CHILD)
                || site.mentions(variable).stream().anyMatch(use -> Closer.surrounds(use, site)));
  }

  /** A resource is set just once. A bare or null declaration can move down to that place. */
  private static boolean canBeResource(VarSymbol variable, StatementTree statement, Site site) {
    VariableTree declaration = site.declaration(variable);
    if (declaration == null
        || !site.program.isCloseable(variable.type)
        || !site.standsAlone(declaration)) {
      return false;
    }
    int assignments = site.assignments(variable).size();
    if (declaration.equals(statement)) {
      return assignments == 0;
    }
    ExpressionTree initial = declaration.getInitializer();
    return assignments == 1
        && (initial == null || Opening.isNull(initial))
        && site.source.isWritten(declaration.getType())
        && site.contains(declaration, declaration.getType())
        && declaration.getModifiers().getAnnotations().isEmpty();
  }
}
