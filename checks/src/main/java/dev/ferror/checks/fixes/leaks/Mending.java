package dev.ferror.checks.fixes.leaks;

import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.resources.Leak;

/** One attempt to fix one leak. */
record Mending(Leak leak, Opening opening, Site site, Rewrite rewrite) {
  /** Whether some path that loses the resource throws or jumps in a region. */
  boolean losesIn(Region region) {
    return leak.paths().stream().anyMatch(loss -> turnsIn(loss, region));
  }

  /** Whether every such path does. */
  boolean losesOnlyIn(Region region) {
    return leak.paths().stream().allMatch(loss -> turnsIn(loss, region));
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
