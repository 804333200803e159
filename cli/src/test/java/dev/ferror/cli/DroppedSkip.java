package dev.ferror.cli;

import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;

import com.google.errorprone.BugPattern;
import com.google.errorprone.ErrorProneFlags;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matchers;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.Log;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.host.Step;
import java.util.List;

/**
 * A stand-in for the real checks, which misbehaves on request. It reports {@code in.skip(n);}, and
 * the name of the argument says what else it does. The fix of {@code in.skip(13)} is unsafe; {@code
 * in.skip(100)} has high priority, and {@code in.skip(0)} low.
 */
@BugPattern(summary = "The count is dropped", severity = WARNING)
public final class DroppedSkip extends BugChecker
    implements BugChecker.MethodInvocationTreeMatcher {
  private final ErrorProneFlags flags;

  @SuppressWarnings("InjectOnBugCheckers")
  public DroppedSkip(ErrorProneFlags flags) {
    this.flags = flags;
  }

  @Override
  public Description matchMethodInvocation(MethodInvocationTree call, VisitorState state) {
    if (!Matchers.instanceMethod()
            .onDescendantOf("java.io.InputStream")
            .named("skip")
            .matches(call, state)
        || call.getArguments().size() != 1
        || !(state.getPath().getParentPath().getLeaf() instanceof ExpressionStatementTree line)) {
      return Description.NO_MATCH;
    }
    flags.get("Ferror:Models").ifPresent(file -> rejectModels(file, call, state));
    Host host = Host.of(state.context);
    host.interpreted();
    String source = state.getSourceForNode(call);
    SuggestedFix.Builder fix = SuggestedFix.builder().setShortDescription("Test the count");
    switch (state.getSourceForNode(call.getArguments().get(0))) {
      case "crash" -> throw new IllegalStateException("asked to");
      case "complex" -> {
        var file = state.getPath().getCompilationUnit().getSourceFile().toUri();
        host.skipped(new SkippedMethod(file, 3, "m", "too many states"));
        return Description.NO_MATCH;
      }
      case "broken" -> fix.replace(call, "missing()");
      case "endless" -> fix.postfixWith(line, " ");
      case "nested" -> {
        // Rewrites the whole block, so two of these collide.
        var block = state.getPath().getParentPath().getParentPath().getLeaf();
        String text = state.getSourceForNode(block);
        int at = ASTHelpers.getStartPosition(call) - ASTHelpers.getStartPosition(block);
        fix.replace(block, text.substring(0, at) + "long n" + at + " = " + text.substring(at));
      }
      default ->
          fix.replace(line, "if (" + source + " == 0) {\n      throw new EOFException();\n    }")
              .addImport("java.io.EOFException");
    }
    Description found =
        buildDescription(call)
            .setMessage(
                flags.get("Ferror:Message").orElse("the count of " + source + " is dropped"))
            .addFix(fix.build())
            .build();
    int start = ASTHelpers.getStartPosition(call);
    host.path(found, List.of(new Step(start, state.getEndPosition(call), "it may skip less")));
    host.ranked(
        found,
        source.endsWith("(100)")
            ? new Rank(Priority.HIGH, "it skips much")
            : source.endsWith("(0)")
                ? new Rank(Priority.LOW, "it skips nothing")
                : new Rank(Priority.MEDIUM, "it may matter"));
    if (source.endsWith("(13)")) {
      host.unsafe(found, "It throws at the end of input.");
    }
    return found;
  }

  private static void rejectModels(String file, MethodInvocationTree call, VisitorState state) {
    Log.instance(state.context)
        .error(
            (JCTree) call,
            new JCDiagnostic.Error("compiler", "error.prone", "[Ferror] " + file + ":3: bad line"));
  }
}
