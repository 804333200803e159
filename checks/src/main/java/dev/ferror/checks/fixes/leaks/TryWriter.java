package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Rewrite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a try-with-resources, reusing a try that is already there if that means the same. */
final class TryWriter {

  /** Nobody would indent a longer try for a second one. */
  private static final int MOST_LINES = 25;

  private final LeakSite site;
  private final Rewrite rewrite;
  private final List<Header.Member> members;
  private final FinalCloses closes;

  TryWriter(LeakSite site, Rewrite rewrite, List<Header.Member> members, FinalCloses closes) {
    this.site = site;
    this.rewrite = rewrite;
    this.members = members;
    this.closes = closes;
  }

  /**
   * The region's statements before its body are the header's.
   *
   * @return a place whose failures go where those of the new closes do
   */
  Tree write(Region region, Region body) {
    NewCode hoisted = Scoping.hoist(region, rewrite);
    require(region.neededLater().stream().allMatch(body::contains));
    TryTree around = tryAround(region);
    boolean joinsOuter =
        around != null
            && canTakeHeader(around)
            && (region.from() == 0
                || members.stream().anyMatch(member -> member.variable() != null));
    for (Header.Member member : members) {
      Tree declaration = member.variable() == null ? null : site.declaration(member.variable());
      // One that starts the try around goes with the brace before it.
      if (declaration != null
          && !declaration.equals(member.statement())
          && !(joinsOuter && declaration.equals(region.block().get(0)))) {
        rewrite.remove(declaration);
      }
    }
    List<? extends StatementTree> kept =
        body.statements().stream().filter(statement -> !closes.cover(statement)).toList();
    if (joinsOuter) {
      joinOuter(present(around), body);
    } else if (kept.size() == 1
        && kept.get(0).equals(body.first())
        && body.first() instanceof TryTree inner
        && canJoin(inner)) {
      joinInner(inner, region, hoisted);
      return inner.getBlock();
    } else {
      require(region.mayNest());
      require(!(kept.size() == 1 && kept.get(0) instanceof TryTree && body.lines() > MOST_LINES));
      writeNew(region, body, hoisted);
    }
    return region.first();
  }

  /** The try whose whole block a region is, but for the declaration of what it sets first. */
  static @Nullable TryTree tryAround(Region region) {
    LeakSite site = region.site();
    VarSymbol set = Opening.target(region.first());
    boolean isDeclaredFirst = set != null && region.block().get(0).equals(site.declaration(set));
    return region.rest().isEmpty()
            && region.from() <= (isDeclaredFirst ? 1 : 0)
            && site.parent(region.first()) instanceof BlockTree block
            && site.parent(block) instanceof TryTree attempt
            && attempt.getBlock().equals(block)
        ? attempt
        : null;
  }

  /** Where new resources go in a try that exists. */
  private int openingOf(TryTree attempt) {
    List<? extends Tree> resources = attempt.getResources();
    return resources.isEmpty()
        ? site.start(attempt) + "try".length()
        : withoutSemicolon(Iterables.getLast(resources));
  }

  /** Comments on the first resource move above the try. */
  private boolean canTakeHeader(TryTree attempt) {
    return !site.source.hasComment(openingOf(attempt), site.start(members.get(0).statement()))
        || (attempt.getResources().isEmpty() && site.source.startsLine(attempt));
  }

  /** The header's statements are inside the block, and so one level deep already. */
  private void joinOuter(TryTree around, Region body) {
    StatementTree first = members.get(0).statement();
    boolean extendsHeader = !around.getResources().isEmpty();
    for (String comment : rewrite.commentsIn(openingOf(around), site.start(first))) {
      rewrite.insert(site.start(around), NewCode.of(comment).line(), around);
    }
    NewCode opening =
        extendsHeader ? NewCode.of(";").deeper().line() : NewCode.of(" (").shallower();
    rewrite.replace(openingOf(around), site.start(first), opening, first);
    writeMembers(body, extendsHeader, NewCode.of(")").open());
    closes.remove(rewrite, around);
  }

  /**
   * Its clauses must not see the resources, nor start to see what opening and closing them throws.
   */
  private boolean canJoin(TryTree inner) {
    List<Type> failures = new ArrayList<>(List.of(site.program.symbols().runtimeExceptionType));
    for (Header.Member member : members) {
      VarSymbol variable = member.variable();
      if (variable == null
          || site.mentions(variable).stream()
              .anyMatch(use -> site.isBefore(inner.getBlock(), use) && !closes.cover(use))) {
        return false;
      }
      failures.addAll(Closing.exceptions(variable.type, site));
      site.callsIn(member.statement()).forEach(call -> failures.addAll(call.exceptions()));
    }
    Tree first = Iterables.<Tree>getFirst(inner.getResources(), inner.getBlock());
    int gapStart = site.end(Iterables.getLast(members).statement());
    int gapEnd = site.start(first);
    return closes.endsUpWithoutFinally(inner)
        && (first instanceof VariableTree || closes.leaveACatchClause(inner))
        && !(first instanceof ExpressionTree)
        && Collections.disjoint(
            Closing.handlers(inner.getBlock(), failures, site), inner.getCatches())
        && !site.source.hasComment(gapStart, gapEnd);
  }

  private void joinInner(TryTree inner, Region region, NewCode hoisted) {
    rewrite.prefix(region.first(), hoisted.add("try ("));
    Region none = region.endingAt(region.from());
    if (inner.getResources().isEmpty()) {
      writeMembers(none, false, NewCode.of(")").open().shallower());
      int last = site.end(Iterables.getLast(members).statement());
      rewrite.replace(last, site.start(inner.getBlock()) + 1, new NewCode(), inner);
    } else {
      Tree next = inner.getResources().get(0);
      writeMembers(none, false, NewCode.of(";").deeper().deeper());
      rewrite.closeUpTo(site.start(inner), inner);
      rewrite.replace(site.start(inner), site.start(next), new NewCode(), inner);
      rewrite.insert(site.end(next), new NewCode().shallower().shallower(), inner);
    }
    closes.remove(rewrite, inner);
  }

  private void writeNew(Region region, Region body, NewCode hoisted) {
    rewrite.prefix(region.first(), hoisted.add("try ("));
    writeMembers(body, false, NewCode.of(")").open());
    closes.remove(rewrite, null);
    rewrite.insert(
        site.source.endWithComments(region.last()), new NewCode().close(), region.first());
  }

  /** Every resource but the one on the line of {@code try} goes two levels deeper than it. */
  private void writeMembers(Region body, boolean continues, NewCode ending) {
    for (int i = 0; i < members.size(); i++) {
      Header.Member member = members.get(i);
      StatementTree statement = member.statement();
      boolean isDeep = continues || i > 0;
      boolean isLast = i == members.size() - 1;
      NewCode end;
      if (isLast) {
        end = (isDeep ? new NewCode().shallower().shallower() : new NewCode()).add(ending);
      } else {
        end = isDeep ? NewCode.of(";") : NewCode.of(";").deeper().deeper();
      }
      if (member.variable() == null) {
        NewCode code = Extraction.of(present(member.opening()), site, rewrite).declaration();
        rewrite.insert(site.start(statement), code.add(end).line(), statement);
        continue;
      }
      if (!(statement instanceof VariableTree)) {
        Tree type = present(site.declaration(member.variable())).getType();
        rewrite.insert(site.start(statement), NewCode.of(site.source.of(type) + " "), statement);
      }
      boolean isJoined =
          (i == 0 || members.get(i - 1).variable() != null) && rewrite.joinLines(statement);
      if (!isJoined && !isDeep && continuesAtBodyDepth(statement)) {
        rewrite.insert(site.start(statement), new NewCode().deeper(), statement);
        end = new NewCode().shallower().add(end);
      }
      rewrite.replace(withoutSemicolon(statement), site.end(statement), end, statement);
      if (isLast && !body.isEmpty()) {
        rewrite.closeUpTo(rewrite.startWithComments(body.first()), statement);
      }
    }
  }

  /** Whether a statement's last line would line up with the statements of the new block. */
  private boolean continuesAtBodyDepth(StatementTree statement) {
    String inside = site.source.indent(statement) + site.source.indentUnit(site.path(statement));
    return site.source.indentAt(site.end(statement)).equals(inside);
  }

  private int withoutSemicolon(Tree tree) {
    return site.end(tree) - (site.source.of(tree).endsWith(";") ? 1 : 0);
  }
}
