package dev.ferror.checks.fixes.leaks;

import dev.ferror.checks.analysis.resource.Leak;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Trail;
import java.util.List;

/**
 * One attempt to fix one leak.
 *
 * @param risks what the attempt changes besides the leak, a sentence each
 */
record Mending(Opening opening, LeakSite site, Rewrite rewrite, List<String> risks) {
  void risk(String sentence) {
    risks.add(sentence);
  }

  void title(String name, String how) {
    rewrite.fix.setShortDescription("Close '" + name + "' " + how);
  }

  /** Whether some path that loses the resource throws or jumps in a region. */
  boolean losesIn(Region region) {
    return site.leak.paths().stream().anyMatch(loss -> turnsIn(loss, region));
  }

  /** Whether every such path does. */
  boolean losesOnlyIn(Region region) {
    return site.leak.paths().stream().allMatch(loss -> turnsIn(loss, region));
  }

  boolean losesByOverwrite() {
    return site.leak.paths().stream().anyMatch(loss -> loss.overwrite() != null);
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
