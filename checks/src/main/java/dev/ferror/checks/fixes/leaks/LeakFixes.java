package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.fixes.edit.Release;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Chooses the fix for a leak: the first kind that is safe, or else the first that fits at all. */
public final class LeakFixes {
  private static final Pattern BINDS = Pattern.compile("(set|update|bind)([A-Z].*)?");

  private LeakFixes() {}

  /** The state's path leads to the body's declaration. */
  public static Optional<Repair> of(
      Leak leak, Body body, Program program, Ownership contracts, VisitorState state) {
    return NoFix.attempt(() -> choose(new LeakSite(leak, body, program, contracts, state)));
  }

  private static Repair choose(LeakSite site) {
    Tree open = site.leak.open().tree();
    require(Release.of(site).version() >= 7 && site.isCloseable(open));
    // With an argument of a missing type, "new PrintStream(x)" may open nothing at all.
    require(!Nodes.any(open, part -> Nodes.hasTag(Nodes.type(part), TypeTag.ERROR)));
    // No try may hold a call of this(...) or super(...).
    require(
        site.body.calls().stream()
            .noneMatch(
                call -> call.isConstructorChain() && site.end(call.tree()) >= site.end(open)));
    Opening opening = Opening.of(site.leak.open(), site);
    return kinds(opening, site).stream()
        .flatMap(kind -> NoFix.attempt(() -> apply(kind, opening, site)).stream())
        .min(Comparator.comparing(repair -> !repair.isSafe()))
        .orElseThrow(NoFix::new);
  }

  private static Repair apply(Consumer<Mending> kind, Opening opening, LeakSite site) {
    Mending mending = new Mending(opening, site, new Rewrite(site), new ArrayList<>());
    kind.accept(mending);
    return new Repair(
        mending.rewrite().build(opening.statement()), Iterables.getFirst(mending.risks(), null));
  }

  /** The kinds of fix, starting with the one that reads best. */
  private static List<Consumer<Mending>> kinds(Opening opening, LeakSite site) {
    if (site.parent(opening.statement()) instanceof TryTree) {
      return List.of(SplitResource::apply);
    }
    Usage usage = new Usage(opening.value(), site);
    require(!usage.holdsLockForGood() && !usage.seemsGivenAway());
    require(!usage.closes.isEmpty() || !isBoundForLater(opening, usage, site));
    List<Consumer<Mending>> kinds = new ArrayList<>();
    for (List<Header.Member> header : Header.candidates(opening, site)) {
      kinds.add(mending -> WithResources.replacingCloses(mending, header));
    }
    kinds.add(WidenTry::apply);
    kinds.add(CloseInFinally::apply);

    kinds.add(CloseOnFailure::inConstructor);
    kinds.add(mending -> WithResources.besideCloses(mending, Header.longest(opening, site).get(0)));
    if (!site.leak.handovers().isEmpty()) {
      kinds.add(CloseOnFailure::untilHandedOver);
      kinds.add(CloseOnGivingUp::apply);
      kinds.add(CloseDiscardedResult::apply);
      kinds.add(CloseOnFailure::whileWrapped);
    }
    return kinds;
  }

  /** What is handed to a setter, as to a statement's, may be read long after that call. */
  private static boolean isBoundForLater(Opening opening, Usage usage, LeakSite site) {
    return site.body.calls().stream()
        .filter(call -> call.hasReceiver() && BINDS.matcher(call.name()).matches())
        .flatMap(call -> call.arguments().stream())
        .filter(argument -> site.program.isCloseable(Nodes.type(argument)))
        .anyMatch(
            argument ->
                site.contains(argument, opening.value())
                    || usage.mentions().stream().anyMatch(use -> site.contains(argument, use)));
  }
}
