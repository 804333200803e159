package dev.ferror.checks.output;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.host.Positions;
import dev.ferror.checks.run.Configuration;
import dev.ferror.checks.settings.Baseline;
import dev.ferror.checks.settings.UnusedEntries;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The baselines of a compilation that has no host to apply them. */
final class AcceptedFindings {
  private final Map<Path, UnusedEntries> unusedEntries = new HashMap<>();

  private AcceptedFindings() {}

  static AcceptedFindings of(VisitorState state) {
    AcceptedFindings accepted = state.context.get(AcceptedFindings.class);
    if (accepted == null) {
      accepted = new AcceptedFindings();
      state.context.put(AcceptedFindings.class, accepted);
    }
    return accepted;
  }

  /** Whether the baseline holds this finding. Each entry accepts one. */
  boolean take(String check, Tree at, VisitorState state) {
    Configuration configuration = Configuration.of(state);
    Optional<Path> baseline = configuration.settings().baseline();
    CharSequence text = baseline.isEmpty() ? null : state.getSourceCode();
    if (text == null) {
      return false;
    }
    Positions positions = Positions.of(state.getPath().getCompilationUnit(), state.context);
    Fingerprint finding = Fingerprint.of((JCTree) at, positions, text);
    UnusedEntries unused =
        unusedEntries.computeIfAbsent(baseline.get(), file -> entriesOf(file, configuration));
    return unused.take(check, finding, entry -> true)
        || unused.takeEdited(check, finding, entry -> true);
  }

  private static UnusedEntries entriesOf(Path baseline, Configuration configuration) {
    try {
      return new UnusedEntries(Baseline.read(baseline, baseline.toString()));
    } catch (Baseline.UnreadableException e) {
      configuration.warn(e.asWarning());
      return new UnusedEntries(Baseline.EMPTY);
    }
  }
}
