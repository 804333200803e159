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
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Chooses the fix for a leak: the first shape that is safe, or else the first that fits at all. */
public final class LeakFixes {
  private static final Pattern BINDS = Pattern.compile("(set|update|bind)([A-Z].*)?|lock|tryLock");

  private LeakFixes() {}

  /** The state's path leads to the body's declaration. */
  public static Optional<Repair> of(
      Leak leak, Body body, Program program, Ownership ownership, VisitorState state) {
    return NoFix.attempt(() -> choose(new LeakSite(leak, body, program, ownership, state)));
  }

  private static Repair choose(LeakSite site) {
    Tree open = site.leak.open().tree();
    require(site.ownership.isResource(Nodes.type(open)));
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

  /** The shapes of fix, starting with the one that reads best. */
  private static List<Consumer<Mending>> kinds(Opening opening, LeakSite site) {
    if (site.parent(opening.statement()) instanceof TryTree) {
      return List.of(SplitResource::apply);
    }
    require(!isBoundForLater(site.dependants(opening.open())));
    List<Consumer<Mending>> kinds = new ArrayList<>();
    for (List<Header.Member> header : Header.candidates(opening, site)) {
      kinds.add(mending -> new WithResources(mending, header).apply());
    }
    kinds.add(mending -> new OwnRelease(mending).startTryEarlier());
    kinds.add(mending -> new OwnRelease(mending).moveToFinally());
    kinds.add(mending -> new OwnRelease(mending).setBeforeWrapping());
    kinds.add(mending -> new OwnRelease(mending).catchEverything());
    kinds.add(mending -> new OwnRelease(mending).repeatBeforeOverwrite());
    kinds.add(mending -> new CloseOnGivingUp(mending).apply());
    return kinds;
  }

  /** What a setter gets, or what holds a lock, is meant to stay open if nothing closes it. */
  private static boolean isBoundForLater(Dependants dependants) {
    return dependants.closes.isEmpty()
        && dependants.doubts.keySet().stream()
            .anyMatch(place -> Call.is(place, call -> BINDS.matcher(call.name()).matches()));
  }
}
