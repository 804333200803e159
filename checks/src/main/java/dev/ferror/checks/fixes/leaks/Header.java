package dev.ferror.checks.fixes.leaks;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import java.util.ArrayList;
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

  private static final int MOST_BEFORE = 4;

  private Header() {}

  /** The headers that hold an opening, longest first. They may start at the openings before it. */
  static List<List<Member>> candidates(Opening opening, LeakSite site) {
    List<List<Member>> headers = new ArrayList<>();
    Region here = Region.of(opening.statement(), site);
    Opening first = opening;
    for (int index = here.from(); first != null && here.from() - index < MOST_BEFORE; index--) {
      List<Member> members = longest(first, site);
      List<List<Member>> beginnings = new ArrayList<>();
      for (int size = members.size(); size > 0; size--) {
        if (members.subList(0, size).stream()
            .anyMatch(member -> opening.equals(member.opening()))) {
          beginnings.add(members.subList(0, size));
        }
      }
      headers.addAll(0, beginnings);
      StatementTree previous = index == 0 ? null : here.block().get(index - 1);
      first =
          previous == null || Opening.target(previous) == null ? null : Opening.in(previous, site);
    }
    return headers;
  }

  /** The longest header that starts with an opening. */
  private static List<Member> longest(Opening first, LeakSite site) {
    List<Member> members = new ArrayList<>();
    Set<VarSymbol> previous = Set.of();
    for (StatementTree statement : Region.of(first.statement(), site).toEndOfBlock().statements()) {
      Opening opening = members.isEmpty() ? first : Opening.in(statement, site);
      VarSymbol variable = Opening.target(statement);
      ExpressionTree value = Opening.storedBy(statement);
      // A wrapper must come right after what it wraps, or it would close that under another.
      boolean joins =
          variable != null
              && value != null
              && canBeResource(variable, statement, site)
              && Opening.isOwned(value, opening == null ? previous : Set.of(), site)
              && (opening != null || isWorthClosing(value, variable, site));
      if (opening != null && (joins ? opening.variable() == null : members.isEmpty())) {
        members.add(new Member(statement, null, opening));
        opening = null;
      }
      if (!joins) {
        break;
      }
      members.add(new Member(statement, variable, opening));
      previous = Set.of(variable);
    }
    return members;
  }

  /** An alias, or a view that nobody closed, would only be noise. */
  private static boolean isWorthClosing(ExpressionTree value, VarSymbol variable, LeakSite site) {
    return Call.is(
        Nodes.bare(value),
        call ->
            call.isNew()
                || site.program.model(call).has(Effect.OPENS_CHILD)
                || site.mentions(variable).stream()
                    .anyMatch(use -> Closer.around(use, site) != null));
  }

  /** A resource is set just once. A bare or null declaration can move down to that place. */
  private static boolean canBeResource(VarSymbol variable, StatementTree statement, LeakSite site) {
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
