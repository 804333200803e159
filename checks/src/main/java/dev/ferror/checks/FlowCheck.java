package dev.ferror.checks;

import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.output.Reporter;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.TestCode;
import dev.ferror.checks.report.TreePaths;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Configuration;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.EnumSet;
import java.util.List;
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
    if (configuration.excludesFile()
        || !analyses.program().options().enables(canonicalName(), isOnByDefault())) {
      Reporter.leftOut(this, state);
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

  private void report(T found, Body body, CompilationUnitTree file, VisitorState state) {
    TreePath path = TreePaths.to(body.declaration(), new TreePath(file));
    if (path != null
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
    if (path == null) {
      return;
    }
    Rank rank =
        TestCode.isAround(path, Analyses.of(state).program())
            ? new Rank(Priority.LOW, "it is in test code")
            : new Rank(Priority.MEDIUM, "Ferror cannot tell whether it matters");
    new Reporter(this, state).report(finding, rank, path, body);
  }
}
