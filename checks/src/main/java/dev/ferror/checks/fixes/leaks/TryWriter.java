package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a try-with-resources, reusing a try that is already there if that means the same. */
final class TryWriter {
  private final Site site;
  private final Rewrite rewrite;
  private final List<Header.Member> members;
  private final FinalCloses closes;

  TryWriter(Site site, Rewrite rewrite, List<Header.Member> members, FinalCloses closes) {
    this.site = site;
    this.rewrite = rewrite;
    this.members = members;
    this.closes = closes;
  }

  /** The region's statements before {@code bodyStart} are the header's. */
  void write(Region region, int bodyStart) {
    Region body = region.startingAt(bodyStart);
    Lines hoisted = Scoping.hoist(region, rewrite);
    require(region.neededLater().stream().allMatch(body::contains));
    TryTree around = tryAround(region);
    if (around != null && openingOf(around) >= 0) {
      joinOuter(around, body);
    } else if (body.statements().size() == 1
        && body.first() instanceof TryTree inner
        && canJoin(inner)) {
      joinInner(inner, region, hoisted);
    } else {
      writeNew(region, body, hoisted);
    }
  }

  private @Nullable TryTree tryAround(Region region) {
    return region.statements().size() == region.block().size()
            && site.parent(region.first()) instanceof BlockTree block
            && site.parent(block) instanceof TryTree attempt
            && attempt.getBlock().equals(block)
        ? attempt
        : null;
  }

  /** Where new resources go in a try that exists; -1 if a comment is in the way. */
  private int openingOf(TryTree attempt) {
    List<? extends Tree> resources = attempt.getResources();
    int position =
        resources.isEmpty()
            ? site.start(attempt) + "try".length()
            : withoutSemicolon(Iterables.getLast(resources));
    return site.source.hasComment(position, site.start(members.get(0).statement())) ? -1 : position;
  }

  /** The header's statements are inside the block, and so one level deep already. */
  private void joinOuter(TryTree around, Region body) {
    StatementTree first = members.get(0).statement();
    boolean extendsHeader = !around.getResources().isEmpty();
    Lines opening = extendsHeader ? Lines.of(";").deeper().line() : Lines.of(" (").shallower();
    rewrite.replace(openingOf(around), site.start(first), opening, first);
    writeMembers(body, extendsHeader, Lines.of(")").open());
    closes.remove(rewrite, around);
  }

  /** A catch or finally clause would start to see the failures of the new resources. */
  private boolean canJoin(TryTree inner) {
    return inner.getCatches().isEmpty()
        && inner.getFinallyBlock() == null
        && members.get(members.size() - 1).variable() != null
        && inner.getResources().get(0) instanceof VariableTree first
        && !site.source.hasComment(site.start(inner), site.start(first));
  }

  private void joinInner(TryTree inner, Region region, Lines hoisted) {
    Tree next = inner.getResources().get(0);
    rewrite.prefix(region.first(), hoisted.add("try ("));
    writeMembers(region.endingAt(region.from()), false, Lines.of(";").deeper().deeper());
    rewrite.closeUpTo(site.start(inner), inner);
    rewrite.replace(site.start(inner), site.start(next), new Lines(), inner);
    rewrite.insert(site.end(next), new Lines().shallower().shallower(), inner);
    closes.remove(rewrite, null);
  }

  private void writeNew(Region region, Region body, Lines hoisted) {
    rewrite.prefix(region.first(), hoisted.add("try ("));
    writeMembers(body, false, Lines.of(")").open());
    closes.remove(rewrite, null);
    rewrite.insert(site.source.endWithComments(region.last()), new Lines().close(), region.first());
  }

  /** Every resource but the one on the line of {@code try} goes two levels deeper than it. */
  private void writeMembers(Region body, boolean continues, Lines ending) {
    for (int i = 0; i < members.size(); i++) {
      Header.Member member = members.get(i);
      StatementTree statement = member.statement();
      boolean isDeep = continues || i > 0;
      boolean isLast = i == members.size() - 1;
      Lines end;
      if (isLast) {
        end = (isDeep ? new Lines().shallower().shallower() : new Lines()).add(ending);
      } else {
        end = isDeep ? Lines.of(";") : Lines.of(";").deeper().deeper();
      }
      if (member.variable() == null) {
        Lines code = Extraction.of(present(member.opening()), site, rewrite).declaration();
        rewrite.insert(site.start(statement), code.add(end).line(), statement);
        continue;
      }
      if (!(statement instanceof VariableTree)) {
        Tree type = present(site.declaration(member.variable())).getType();
        rewrite.insert(site.start(statement), Lines.of(site.source.of(type) + " "), statement);
      }
      rewrite.replace(withoutSemicolon(statement), site.end(statement), end, statement);
      if (isLast && !body.isEmpty()) {
        rewrite.closeUpTo(rewrite.startWithComments(body.first()), statement);
      }
    }
  }

  private int withoutSemicolon(Tree tree) {
    return site.end(tree) - (site.source.of(tree).endsWith(";") ? 1 : 0);
  }
}
