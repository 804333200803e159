package dev.ferror.checks.api;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.facts.CodeContext;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Claim;
import dev.ferror.checks.models.ModelText;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.run.Analyses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reports one line of a model file for each method of a public API of which something is proved. It
 * has the form of a check so that a driver of checks can run it, but no build finds it.
 */
@BugPattern(
    summary = "What a public method does with resources and output",
    severity = BugPattern.SeverityLevel.SUGGESTION,
    linkType = BugPattern.LinkType.NONE,
    suppressionAnnotations = {})
public final class ApiModels extends BugChecker implements BugChecker.CompilationUnitTreeMatcher {
  private static final long serialVersionUID = 1;

  @Override
  public Description matchCompilationUnit(CompilationUnitTree file, VisitorState state) {
    Analyses analyses = Analyses.of(state);
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitClass(ClassTree type, @Nullable Void unused) {
        boolean isApi =
            isVisible(Nodes.symbol(type))
                && !CodeContext.isTest(getCurrentPath(), analyses.program());
        return isApi ? super.visitClass(type, null) : null;
      }

      @Override
      public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
        if (Nodes.symbol(tree) instanceof MethodSymbol method && isVisible(method)) {
          analyses.contain(file, tree, () -> report(tree, method, analyses.program(), state));
        }
        return null;
      }
    }.scan(file, null);
    return Description.NO_MATCH;
  }

  private static boolean isVisible(@Nullable Symbol symbol) {
    return symbol != null && (symbol.flags() & (Flags.PUBLIC | Flags.PROTECTED)) != 0;
  }

  private void report(MethodTree tree, MethodSymbol method, Program program, VisitorState state) {
    List<Claim> claims =
        Nodes.isErroneous(method.type)
            ? List.of()
            : program.shared(ProvedClaims.class, ProvedClaims::new).of(method);
    if (!claims.isEmpty() && !hasNamesake(method)) {
      state.reportMatch(buildDescription(tree).setMessage(ModelText.line(method, claims)).build());
    }
  }

  /** A model cannot tell {@code at(java.sql.Date)} from {@code at(java.util.Date)}. */
  private static boolean hasNamesake(MethodSymbol method) {
    String pattern = ModelText.pattern(method);
    for (Symbol member : method.owner.members().getSymbolsByName(method.name)) {
      if (member instanceof MethodSymbol other
          && !other.equals(method)
          && ModelText.pattern(other).equals(pattern)) {
        return true;
      }
    }
    return false;
  }
}
