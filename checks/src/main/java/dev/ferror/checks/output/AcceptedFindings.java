package dev.ferror.checks.output;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.run.Configuration;
import dev.ferror.checks.settings.Baseline;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The baselines of a compilation that has no host to apply them. */
final class AcceptedFindings {
  private final Map<Path, Multiset<Baseline.Entry>> unusedEntries = new HashMap<>();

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
    JCCompilationUnit unit = (JCCompilationUnit) state.getPath().getCompilationUnit();
    return unusedEntries
        .computeIfAbsent(baseline.get(), file -> entriesOf(file, configuration))
        .remove(new Baseline.Entry("", check, Fingerprint.of((JCTree) at, unit, text)));
  }

  private static Multiset<Baseline.Entry> entriesOf(Path baseline, Configuration configuration) {
    Multiset<Baseline.Entry> entries = HashMultiset.create();
    try {
      Baseline.read(baseline, baseline.toString())
          .entries()
          .forEach(entry -> entries.add(entry.anywhere()));
    } catch (Baseline.UnreadableException e) {
      configuration.warn(e.asWarning());
    }
    return entries;
  }
}
