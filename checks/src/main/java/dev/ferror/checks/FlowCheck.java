package dev.ferror.checks;

import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.fixes.edit.OfferedFixes;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Nesting;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.Repair;
import dev.ferror.checks.report.TestCode;
import dev.ferror.checks.report.TreePaths;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Configuration;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import dev.ferror.checks.settings.Level;
import dev.ferror.checks.settings.Options;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A check that words the results of one analysis. */
abstract class FlowCheck<T> extends BugChecker implements BugChecker.CompilationUnitTreeMatcher {
  private static final long serialVersionUID = 1;

  /** Each check's link is this command, followed by its name. It needs no project and no set-up. */
  static final String EXPLAIN = "mvn dev.ferror:ferror-maven-plugin:explain -Dcheck=";

  private final EnumSet<Topic> topics;

  /** A check that sees only the bodies with one of these topics. */
  FlowCheck(Topic topic, Topic... more) {
    topics = EnumSet.of(topic, more);
  }

  abstract Pass<T> pass(Analyses analyses);

  /** The finding for a result, or null if the result is another check's. */
  abstract @Nullable Finding describe(T found, Body body, Words words, VisitorState state);

  /** Whether the check runs for a user who has not named it. */
  boolean isOnByDefault() {
    return true;
  }

  /** Whether such a user gets a result. Rules that are right less often wait to be asked for. */
  boolean isOnByDefault(T found) {
    return true;
  }

  /** Whether a result is worth reporting in a test, which reads and writes its own fixtures. */
  boolean mattersInTests(T found) {
    return true;
  }

  @Override
  public Description matchCompilationUnit(CompilationUnitTree file, VisitorState state) {
    Configuration configuration = Configuration.of(state);
    Analyses analyses = configuration.analyses();
    if (configuration.excludesFile() || !isOn(analyses.program().options())) {
      return Description.NO_MATCH;
    }
    List<Body> bodies = analyses.bodiesAbout(topics, file);
    if (!bodies.isEmpty()) {
      Pass<T> pass = pass(analyses);
      for (Body body : bodies) {
        for (T found : pass.foundIn(body)) {
          if (isOnByDefault(found) || analyses.program().options().asksFor(canonicalName())) {
            analyses.contain(body, () -> report(found, body, file, state));
          }
        }
      }
    }
    return Description.NO_MATCH;
  }

  private boolean isOn(Options options) {
    return options.levelInFile(canonicalName()).orElse(Level.WARN) != Level.OFF
        && (isOnByDefault() || options.asksFor(canonicalName()));
  }

  private void report(T found, Body body, CompilationUnitTree file, VisitorState state) {
    TreePath path = TreePaths.to(body.declaration(), new TreePath(file));
    if (path != null
        && !isSuppressedAlong(path, state)
        && (mattersInTests(found) || !TestCode.isAround(path, Analyses.of(state).program()))) {
      VisitorState inBody = state.withPath(path);
      Finding finding = describe(found, body, new Words(inBody), inBody);
      if (finding != null) {
        report(finding, body, inBody);
      }
    }
  }

  private void report(Finding finding, Body body, VisitorState state) {
    TreePath path = TreePaths.to(finding.at(), state.getPath());
    VarSymbol holder = Words.holder(finding.at(), body);
    // Code that a processor such as Lombok has put into the tree has no source to point at.
    if (path == null
        || state.getEndPosition(finding.at()) < 0
        || isSuppressedAlong(path, state)
        || (holder != null && isSuppressed(holder, state))) {
      return;
    }
    Rank rank =
        TestCode.isAround(path, Analyses.of(state).program())
            ? new Rank(Priority.LOW, "it is in test code")
            : new Rank(Priority.MEDIUM, "Ferror cannot tell whether it matters");
    Host host = Host.of(state.context);
    if (host == null && Configuration.of(state).accepts(canonicalName(), finding.at(), state)) {
      return;
    }
    Description.Builder builder = buildDescription(finding.at()).setMessage(finding.message());
    Optional<Repair> repair = fix(finding, body, state);
    repair.map(Repair::edits).ifPresent(builder::addFix);
    Description description = atChosenLevel(builder.build(), state);
    if (host != null) {
      host.path(description, finding.steps());
      host.ranked(description, rank);
      repair.map(Repair::risk).ifPresent(risk -> host.unsafe(description, risk));
    }
    state.reportMatch(description);
  }

  /** Error Prone keeps a severity that is already set. */
  private Description atChosenLevel(Description description, VisitorState state) {
    Optional<Level> level = Analyses.of(state).program().options().levelInFile(canonicalName());
    return level.isEmpty()
        ? description
        : description.applySeverityOverride(
            level.get() == Level.ERROR ? SeverityLevel.ERROR : SeverityLevel.WARNING);
  }

  /** A host sorts out overlapping fixes itself, so there each finding can have its own. */
  private Optional<Repair> fix(Finding finding, Body body, VisitorState state) {
    if (!Analyses.of(state).wantsFixes() || Nesting.exceeds(body.code(), Nesting.MOST_FIXED)) {
      return Optional.empty();
    }
    boolean wantsUnsafe = Analyses.of(state).program().options().isSet("UnsafeFixes");
    try {
      return finding
          .fix()
          .get()
          .filter(
              fix -> {
                Description fixed = describeMatch(finding.at(), fix.edits());
                return Host.of(state.context) == null
                    ? (fix.isSafe() || wantsUnsafe) && OfferedFixes.admit(fixed, state)
                    : OfferedFixes.appliesAlone(fixed, state);
              });
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      // A fix that cannot be built must not cost the finding, let alone the build.
      return Optional.empty();
    }
  }

  private boolean isSuppressedAlong(TreePath path, VisitorState state) {
    for (Tree tree : path) {
      boolean declares =
          tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree;
      Symbol symbol = declares ? Nodes.symbol(tree) : null;
      if (symbol != null && isSuppressed(symbol, state)) {
        return true;
      }
    }
    return false;
  }
}
