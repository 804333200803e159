package dev.ferror.checks.fixes.leaks;

import com.google.common.collect.Sets;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.facts.CodeContext;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.fixes.proof.Doubt;
import dev.ferror.checks.fixes.proof.PlainClose;
import dev.ferror.checks.fixes.proof.Timeline;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to fix one leak.
 *
 * @param risks the steps of its proof that failed, a sentence each
 */
record Mending(Opening opening, LeakSite site, Rewrite rewrite, List<String> risks) {
  void doubt(@Nullable Doubt doubt, String name) {
    if (doubt != null) {
      risks.add(doubt.about(name));
    }
  }

  void title(String name, String how) {
    rewrite.fix.setShortDescription("Close '" + name + "' " + how);
  }

  /**
   * The proof that every shape needs: a close of these values at the end of a region is plain,
   * nothing depends on them any more, and no path is harmed on which that close is new.
   *
   * @param values all that the variable which is closed can hold
   */
  Set<PlainClose.Trait> prove(
      Opening opened, List<ExpressionTree> values, Region region, String name) {
    // In "zipped ? open(a) : open(b)", the close is new for both.
    Set<Call> opens = Sets.newHashSet(opened.open());
    values.forEach(value -> site.callsIn(value).filter(site.ownership::opens).forEach(opens::add));
    Dependants dependants = Dependants.of(opens::contains, site.body, site.program);
    Set<PlainClose.Trait> traits = PlainClose.of(values, site.body, site.program);
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    // What comes after the region comes too late to get it before the new close.
    dependants.doubts.forEach(
        (place, doubt) -> {
          if (!site.isBefore(region.last(), place)) {
            doubts.add(doubt);
          }
        });
    if (!region.laterMentions(dependants.possibleHolders).isEmpty()) {
      doubts.add(Doubt.OUTLIVED);
    }
    if (!site.dependants(opened.open()).handovers.containsAll(dependants.handovers)
        || !site.dependants(opened.open()).holders.containsAll(dependants.holders)) {
      doubts.add(Doubt.KEPT);
    }
    // A test needs no framework: "static void test()" may try what happens to an open file.
    boolean isNamedTest =
        site.body.declaration() instanceof MethodTree method
            && method.getName().toString().matches("test([^a-z].*)?|.*Test");
    if (CodeContext.isTest(site.state.getPath(), site.program)
        || (isNamedTest && dependants.closes.isEmpty())) {
      doubts.add(Doubt.TEST_CODE);
    }
    if (traits == null) {
      doubts.add(Doubt.NOT_PLAIN);
    } else {
      Timeline.Close close = new Timeline.Close(opens, values, region::contains);
      Set<Doubt> onPaths =
          new Timeline(close, dependants, traits, site.body, site.program).doubts();
      if (!onPaths.remove(Doubt.OUTLIVED)) {
        doubts.remove(Doubt.OUTLIVED);
      }
      doubts.addAll(onPaths);
      if (dependants.isLent && traits.contains(PlainClose.Trait.NOT_REPEATABLE)) {
        doubts.add(Doubt.CLOSED_TWICE);
      }
    }
    doubts.forEach(doubt -> doubt(doubt, name));
    return traits == null ? Set.of(PlainClose.Trait.NOT_REPEATABLE) : traits;
  }

  /** Whether every path that loses the resource throws or jumps in a region. */
  boolean losesOnlyIn(Region region) {
    return site.leak.paths().stream()
        .allMatch(loss -> loss.overwrite() == null && turnsIn(loss, region));
  }

  private static boolean turnsIn(Leak.Loss loss, Region region) {
    for (Trail step = loss.trail(); step != null; step = step.previous()) {
      boolean turns = step.event() == Trail.Event.THROWS || step.event() == Trail.Event.JUMPS;
      if (turns && region.contains(step.tree())) {
        return true;
      }
    }
    return false;
  }
}
