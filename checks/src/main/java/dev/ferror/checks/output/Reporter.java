package dev.ferror.checks.output;

import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.fixes.edit.OfferedFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Nesting;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.Repeats;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Repair;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.settings.Level;
import dev.ferror.checks.settings.Options;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands one check's findings to Error Prone, and to the host if there is one. */
public final class Reporter {
  /** A finding, and the path that leads to its tree. */
  public record Place(Finding finding, Rank rank, TreePath path) {
    int start() {
      return ((JCTree) finding.at()).getStartPosition();
    }
  }

  private final BugChecker check;
  private final VisitorState state;
  private final Options options;
  private final @Nullable Host host;

  /** The path of {@code state} leads to the declaration that holds the findings. */
  public Reporter(BugChecker check, VisitorState state) {
    this.check = check;
    this.state = state;
    this.options = Analyses.of(state).program().options();
    this.host = Host.of(state.context);
  }

  /** Says that a check does not run on the current file. */
  public static void leftOut(BugChecker check, VisitorState state) {
    Host host = Host.of(state.context);
    if (host != null) {
      host.leftOut(check.canonicalName());
    }
  }

  /**
   * Reports the places of one mistake that the user has not chosen to hide. Mostly there is one.
   */
  public void report(List<Place> series, Body body) {
    List<Place> places = new ArrayList<>(series);
    places.sort(Comparator.comparingInt(Place::start));
    places.removeIf(place -> isHidden(place, body));
    if (places.isEmpty()) {
      return;
    }
    if (host != null && host.foldsRepeats()) {
      places.forEach(place -> report(place.finding(), place.rank(), places, body));
    } else {
      report(folded(places), places.get(0).rank(), places, body);
    }
  }

  private boolean isHidden(Place place, Body body) {
    Finding finding = place.finding();
    // Code that a processor such as Lombok has put into the tree has no source to point at.
    if (state.getEndPosition(finding.at()) < 0
        || Suppressions.of(state.context)
            .silence(check, new Site(finding, place.path(), body, state))) {
      return true;
    }
    // A finding that is not shown uses up its entry too, which must not accept another.
    return host == null
        && (AcceptedFindings.of(state).take(check.canonicalName(), finding.at(), state)
            || !place.rank().priority().isAtLeast(options.minPriority()));
  }

  private Finding folded(List<Place> places) {
    Words words = new Words(state);
    Finding first = places.get(0).finding();
    List<Tree> others = places.stream().skip(1).map(place -> place.finding().at()).toList();
    List<Step> steps = new ArrayList<>(first.steps());
    others.forEach(other -> steps.add(words.step(other, Repeats.STEP)));
    String also = Repeats.alsoOn(words.line(first.at()), others.stream().map(words::line).toList());
    return new Finding(first.at(), first.message() + also, steps, first.fix(), first.onlyWarns());
  }

  private void report(Finding finding, Rank rank, Object series, Body body) {
    Optional<Repair> repair = fix(finding, body);
    if (host == null) {
      state.reportMatch(describe(finding, finding.message() + "\n  " + rank.line(), repair));
      return;
    }
    Description description = describe(finding, finding.message(), repair);
    host.path(description, finding.steps());
    host.ranked(description, rank);
    host.inSeries(description, series);
    repair.map(Repair::risk).ifPresent(risk -> host.unsafe(description, risk));
    state.reportMatch(description);
  }

  private Description describe(Finding finding, String message, Optional<Repair> repair) {
    Description.Builder builder = check.buildDescription(finding.at()).setMessage(message);
    repair.map(Repair::edits).ifPresent(builder::addFix);
    Description description = builder.build();
    // Error Prone keeps a severity that is already set.
    if (finding.onlyWarns()) {
      return description.applySeverityOverride(SeverityLevel.WARNING);
    }
    return options
        .levelInFile(check.canonicalName())
        .map(level -> level == Level.ERROR ? SeverityLevel.ERROR : SeverityLevel.WARNING)
        .map(description::applySeverityOverride)
        .orElse(description);
  }

  private Optional<Repair> fix(Finding finding, Body body) {
    if (!Analyses.of(state).wantsFixes() || Nesting.exceeds(body.code(), Nesting.MOST_FIXED)) {
      return Optional.empty();
    }
    try {
      return finding.fix().get().filter(fix -> mayOffer(finding.at(), fix));
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      // A fix that cannot be built must not cost the finding, let alone the build.
      return Optional.empty();
    }
  }

  /** A host sorts out overlapping fixes itself, so there each finding can have its own. */
  private boolean mayOffer(Tree at, Repair fix) {
    Description fixed = check.describeMatch(at, fix.edits());
    return host == null
        ? (fix.isSafe() || options.isSet("UnsafeFixes")) && OfferedFixes.admit(fixed, state)
        : OfferedFixes.appliesAlone(fixed, state);
  }
}
