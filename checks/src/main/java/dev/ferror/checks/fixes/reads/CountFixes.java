package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.errorprone.VisitorState;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.analysis.read.counts.BufferMistakes;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.report.Repair;
import dev.ferror.checks.run.Analyses;
import java.util.List;
import java.util.Optional;

/** Chooses the fix for a mistake with a bulk read. */
public final class CountFixes {
  private CountFixes() {}

  /** The findings of one read get the same fix, whichever checks are on, so they never collide. */
  public static Optional<Repair> of(
      BufferFinding found, Analyses analyses, Body body, VisitorState state) {
    ReadSite site = new ReadSite(analyses.program(), body, state);
    List<BufferFinding> all =
        analyses.pass(BufferMistakes.class, BufferMistakes::new).foundIn(body);
    List<BufferFinding> series =
        all.stream().filter(other -> other.series().equals(found.series())).toList();
    return Repairs.join(found, series, place -> mend(place, all, site));
  }

  private static Repair mend(BufferFinding found, List<BufferFinding> all, ReadSite site) {
    Optional<WholeStream> whole =
        all.stream()
            .filter(other -> other.read().equals(found.read()) && other.length() != null)
            .findFirst()
            .map(assumed -> new WholeStream(assumed, site));
    Optional<Repair> readAll = whole.flatMap(w -> NoFix.attempt(w::readAll));
    if (readAll.isPresent()) {
      return readAll.get();
    }
    if (found.kind() == BufferFinding.Kind.BUFFER_TAKEN_AS_FULL) {
      return PassCount.fix(found, site);
    }
    require(
        found.kind() == BufferFinding.Kind.COUNT_DROPPED
            || found.kind() == BufferFinding.Kind.SIZED_BY_FILE_LENGTH);
    require(whole.stream().allMatch(WholeStream::mayFill));
    require(Shortfall.isFailure(found.read(), site));
    return ReadFully.fix(found.read(), site);
  }
}
