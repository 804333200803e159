package dev.ferror.checks.differential;

import com.google.errorprone.apply.DescriptionBasedDiff;
import com.google.errorprone.apply.ImportOrganizer;
import com.google.errorprone.apply.SourceFile;
import com.google.errorprone.matchers.Description;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import java.util.List;
import java.util.Optional;

/** A source after the first fix of each finding, or why those fixes cannot all be applied. */
record Patch(Source source, Optional<String> collision) {
  static Patch none(Source source) {
    return new Patch(source, Optional.empty());
  }

  static Patch apply(Source source, JCCompilationUnit unit, List<Description> findings) {
    DescriptionBasedDiff diff =
        DescriptionBasedDiff.create(unit, ImportOrganizer.STATIC_FIRST_ORGANIZER);
    SourceFile file = new SourceFile(source.getName(), source.text);
    try {
      findings.forEach(diff::onDescribed);
      diff.applyDifferences(file);
    } catch (IllegalArgumentException e) {
      return new Patch(source, Optional.of("fixes collide: " + e.getMessage()));
    }
    return none(source.withText(file.getSourceText()));
  }
}
