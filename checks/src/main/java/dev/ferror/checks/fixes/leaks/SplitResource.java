package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.fixes.proof.Doubt;
import dev.ferror.checks.fixes.proof.PlainClose;
import java.util.List;

/** Gives a resource that is opened inside another's constructor its own place in the try header. */
final class SplitResource {
  private SplitResource() {}

  static void apply(Mending mending) {
    LeakSite site = mending.site();
    Opening opening = mending.opening();
    StatementTree outer = opening.statement();
    require(outer instanceof VariableTree);
    Dependants dependants = site.dependants(opening.open());
    Region scope = Region.of((TryTree) present(site.parent(outer)), site);
    require(dependants.handovers.isEmpty() && scope.laterMentions(dependants.holders).isEmpty());
    Extraction inner = Extraction.of(opening, site, mending.rewrite());
    require(Closing.compilesAt(outer, inner.type(), site));
    if (mending
        .prove(opening, List.of(opening.value()), scope, inner.name())
        .contains(PlainClose.Trait.NOT_REPEATABLE)) {
      mending.doubt(Doubt.CLOSED_TWICE, inner.name());
    }
    mending.title(inner.name(), "with try-with-resources");
    NewCode code = inner.declaration().add(";");
    if (site.source.startsLine(outer)) {
      code.line();
    } else {
      code.deeper().deeper().line();
      mending.rewrite().insert(site.end(outer), new NewCode().shallower().shallower(), outer);
    }
    mending.rewrite().insert(site.start(outer), code, outer);
  }
}
