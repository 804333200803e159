package dev.ferror.cli.compile;

import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.Repeats;
import dev.ferror.checks.host.Step;
import dev.ferror.checks.settings.Baseline;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a check reported. It holds none of the compiler's objects, so it can outlive them.
 *
 * @param series a number that it shares with the places in its file that repeat its mistake
 * @param start where the highlight starts, on the line that javac would report
 * @param end where the highlight ends, on the same line
 * @param suppression adds {@code @SuppressWarnings}; null where nothing can carry it
 */
public record Finding(
    String check,
    Severity severity,
    Rank rank,
    int series,
    String message,
    Source source,
    int start,
    int end,
    Fingerprint fingerprint,
    List<Step> steps,
    List<Fix> fixes,
    @Nullable Fix suppression) {

  /** By file and position. */
  public static final Comparator<Finding> ORDER =
      Comparator.comparing((Finding finding) -> finding.source().origin().name())
          .thenComparingInt(Finding::start)
          .thenComparing(Finding::check)
          .thenComparing(Finding::message);

  /** By priority, and then by file and position. */
  public static final Comparator<Finding> HARMFUL_FIRST =
      Comparator.comparing(Finding::priority).thenComparing(ORDER);

  public Priority priority() {
    return rank.priority();
  }

  /** Whether it is only mentioned: it fails nothing, and an unattended run does not fix it. */
  public boolean isNote() {
    return severity == Severity.NOTE;
  }

  /** The line that accepts this finding in a baseline. */
  public Baseline.Entry entry() {
    return Baseline.Entry.of(source.origin().relativeUri(), check, fingerprint);
  }

  public int line() {
    return source.line(start);
  }

  /** The fix that an unattended run would apply, which may be unsafe. */
  public Optional<Fix> firstFix() {
    return fixes.stream().findFirst();
  }

  public Finding at(Severity other) {
    return new Finding(
        check,
        other,
        rank,
        series,
        message,
        source,
        start,
        end,
        fingerprint,
        steps,
        fixes,
        suppression);
  }

  /** This finding, standing for later places of its series too. */
  public Finding withRepeats(List<Finding> others) {
    List<Step> all = new ArrayList<>(steps);
    others.forEach(other -> all.add(new Step(other.start, other.end, Repeats.STEP)));
    String also =
        Repeats.alsoOn(line(), others.stream().map(other -> (long) other.line()).toList());
    return new Finding(
        check,
        severity,
        rank,
        series,
        message + also,
        source,
        start,
        end,
        fingerprint,
        all,
        fixes,
        suppression);
  }
}
