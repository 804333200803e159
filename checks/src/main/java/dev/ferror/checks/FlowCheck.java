package dev.ferror.checks;

import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TreePath;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.output.Reporter;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Ranking;
import dev.ferror.checks.report.Finding;
import dev.ferror.checks.report.TreePaths;
import dev.ferror.checks.report.Words;
import dev.ferror.checks.run.Analyses;
import dev.ferror.checks.run.Configuration;
import dev.ferror.checks.run.Pass;
import dev.ferror.checks.run.Topic;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** What sets a result off, and what comes of it. */
  abstract Harm harm(T found);

  /** What results of one body share if they repeat one mistake, and so are shown as one. */
  Object series(T found) {
    return found;
  }

  /** Whether the check runs for a user who has not named it. */
  boolean isOnByDefault() {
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
    for (Body body : bodies) {
      List<T> all = new ArrayList<>(0);
      analyses.contain(body, () -> all.addAll(pass(analyses).foundIn(body)));
      if (!all.isEmpty()) {
        analyses.contain(body, () -> report(all, body, file, state));
      }
    }
    return Description.NO_MATCH;
  }

  private void report(List<T> all, Body body, CompilationUnitTree file, VisitorState state) {
    TreePath declaration = TreePaths.to(body.declaration(), new TreePath(file));
    if (declaration == null) {
      return;
    }
    VisitorState inBody = state.withPath(declaration);
    Analyses analyses = Analyses.of(state);
    Map<List<Object>, List<Reporter.Place>> bySeries = new LinkedHashMap<>();
    for (T found : all) {
      analyses.contain(
          body,
          () -> {
            Finding finding = describe(found, body, new Words(inBody), inBody);
            TreePath path = finding == null ? null : TreePaths.to(finding.at(), declaration);
            if (finding != null && path != null) {
              Rank rank = Ranking.of(harm(found), declaration, analyses.program());
              bySeries
                  .computeIfAbsent(
                      List.of(series(found), rank.priority()), unused -> new ArrayList<>())
                  .add(new Reporter.Place(finding, rank, path));
            }
          });
    }
    Reporter reporter = new Reporter(this, inBody);
    bySeries
        .values()
        .forEach(places -> analyses.contain(body, () -> reporter.report(places, body)));
  }
}
